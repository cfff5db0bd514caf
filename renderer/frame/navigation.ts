import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
import ChartColumn from '@lucide/svelte/icons/chart-column';
import Coins from '@lucide/svelte/icons/coins';
import Database from '@lucide/svelte/icons/database';
import FileText from '@lucide/svelte/icons/file-text';
import HandCoins from '@lucide/svelte/icons/hand-coins';
import Map from '@lucide/svelte/icons/map';
import Scale from '@lucide/svelte/icons/scale';
import Search from '@lucide/svelte/icons/search';
import Send from '@lucide/svelte/icons/send';
import type { Component } from 'svelte';
import type { ScreenName, Workspace } from '../state/app.svelte.ts';

export const SCREENS: Record<ScreenName, { title: string; icon: Component }> = {
  Data: { title: 'Your files', icon: Database },
  'Pay gap': { title: 'Is there a gap?', icon: ChartColumn },
  Causes: { title: 'Why?', icon: Search },
  'Where and when': { title: 'Where and when?', icon: Map },
  'Fair dispatch': { title: 'What would fair dispatch do?', icon: Scale },
  Money: { title: 'How much money?', icon: Coins },
  Owed: { title: 'Who is owed what?', icon: HandCoins },
  'Pay change': { title: 'What did the pay change do?', icon: ArrowLeftRight },
  'Next steps': { title: 'What do I demand next?', icon: Send },
  Report: { title: 'Report and brief', icon: FileText },
};

export interface Section {
  heading: string | null;
  screens: ScreenName[];
}

/** Some drivers' records say nothing about dispatch, so they lead to what they can show: the drivers' own pay. */
export function sectionsFor({ openCase, runs }: Workspace): Section[] {
  const hasReplay = !openCase.state.isSample || runs.all.some(({ hasReplay }) => hasReplay);
  const gap: Section = {
    heading: 'Between groups',
    screens: ['Pay gap', 'Causes', 'Where and when', ...(hasReplay ? (['Fair dispatch'] as const) : []), 'Money'],
  };
  const drivers: Section = { heading: 'For each driver', screens: ['Owed', 'Pay change'] };
  return [
    { heading: null, screens: ['Data'] },
    ...(openCase.state.isSample ? [drivers, gap] : [gap, drivers]),
    { heading: 'To hand on', screens: ['Next steps', 'Report'] },
  ];
}

export function screenAfter(screen: ScreenName, workspace: Workspace): ScreenName | undefined {
  const order = sectionsFor(workspace).flatMap(({ screens }) => screens);
  return order.at(order.indexOf(screen) + 1);
}
