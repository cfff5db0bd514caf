<!-- Each side of the date, and each later delivery, judged by itself. It comes from the whole audit. -->
<script lang="ts">
  import { stretchesAnswer } from '../../../core/questions/changed/stretches/answer.ts';
  import { stretchBlocks } from '../../../core/questions/changed/stretches/blocks.ts';
  import { viewOf } from '../../../core/questions/common/view.ts';
  import Blocks from '../../components/Blocks.svelte';
  import Opening from '../../components/Opening.svelte';
  import { currentTheme } from '../../components/theme.ts';
  import AuditProgress from '../../frame/AuditProgress.svelte';
  import Results from '../../frame/Results.svelte';
  import { getWorkspace } from '../../state/context.ts';
  import { say, words } from '../../state/words.svelte.ts';

  const { runs } = getWorkspace();
</script>

<Results>
  {#snippet children({ result, whole })}
    {@const view = viewOf(result, words, { theme: currentTheme(), position: runs.position })}
    {@const answer = stretchesAnswer(view)}
    {#if !whole}
      <AuditProgress />
    {:else if answer}
      {@const { chart, tables } = stretchBlocks(view)}
      <Opening {answer} label={say(answer.headline)} />
      <Blocks blocks={[chart, ...tables]} />
    {/if}
  {/snippet}
</Results>
