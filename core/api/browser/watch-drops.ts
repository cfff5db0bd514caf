import type { HostEvent } from '../calls.ts';

/** Takes files dropped anywhere on the page, which would otherwise replace it. The desktop preload uses this too. */
export function watchDrops(
  page: Window,
  emit: (event: HostEvent) => void,
  onDrop: (dropped: DataTransfer) => void,
): void {
  // Entering a child element comes before leaving its parent, so the two must be counted.
  let depth = 0;
  const setDepth = (next: number): void => {
    if (next > 0 !== depth > 0) emit({ type: 'dragging', active: next > 0 });
    depth = Math.max(next, 0);
  };
  const on = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', act?: (files: DataTransfer) => void): void =>
    page.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      act?.(event.dataTransfer);
    });

  on('dragenter', () => setDepth(depth + 1));
  on('dragleave', () => setDepth(depth - 1));
  on('dragover');
  on('drop', (files) => {
    setDepth(0);
    onDrop(files);
  });
}
