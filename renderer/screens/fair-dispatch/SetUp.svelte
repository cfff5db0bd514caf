<script lang="ts">
  import { WORLD_NAMES } from '../../../core/common/log.ts';
  import { PRESET_NAMES } from '../../../core/common/objective.ts';
  import { capitalised } from '../../../core/report/format.ts';
  import { GLOSSARY, PRESET_TERMS } from '../../../core/report/glossary.ts';
  import { THEMES } from '../../../core/report/charts/theme.ts';
  import { objectiveWords } from '../../../core/report/objective-words.ts';
  import Card from '../../components/Card.svelte';
  import Disclosure from '../../components/Disclosure.svelte';
  import Notice from '../../components/Notice.svelte';
  import { currentTheme } from '../../components/theme.ts';
  import { app } from '../../state/app.svelte.ts';
  import { getWorkspace } from '../../state/context.ts';
  import { task } from '../../state/task.svelte.ts';
  import Assumptions from './Assumptions.svelte';
  import { groupingsName, objectiveName } from '../../../core/report/run-names.ts';
  import ObjectiveFields from './ObjectiveFields.svelte';
  import UnfitFiles from './UnfitFiles.svelte';

  const { openCase } = getWorkspace();
  const objective = $derived(openCase.replaySettings.objective);
  const groups = $derived(groupingsName(openCase.settings));
</script>

<UnfitFiles />

<Card title="The same jobs, handed out three ways" lead="A replay: {GLOSSARY.replay.meaning.replace(/^A/, 'a')}">
  <dl class="worlds">
    {#each WORLD_NAMES as name (name)}
      <div style:border-color={THEMES[currentTheme()].worlds[name]}>
        <dt><strong>{GLOSSARY[name].term}</strong></dt>
        <dd class="muted">{GLOSSARY[name].meaning}</dd>
      </div>
    {/each}
  </dl>
</Card>

{#if !groups}
  <Notice
    tone="info"
    lines={['No groups are chosen, so fair dispatch can even out rates among drivers but not between groups.']}
  >
    {#snippet actions()}<button class="button small" onclick={() => app.show('Pay gap')}>
        Choose groups
      </button>{/snippet}
  </Notice>
{/if}

<Card title="What should fair dispatch aim for?" lead={groups && `Groups are by ${groups}, as chosen under Pay gap.`}>
  <fieldset class="stack" disabled={task.running}>
    <div class="presets" role="radiogroup" aria-label="Objective">
      {#each PRESET_NAMES as name (name)}
        <label class:chosen={objective === name}>
          <input
            type="radio"
            name="preset"
            checked={objective === name}
            onchange={() => openCase.changeReplay({ objective: name })}
          />
          <strong class="row">
            {PRESET_TERMS[name].term}{#if name === 'balanced'}<span class="badge good">Recommended</span>{/if}
          </strong>
          <span class="hint">{PRESET_TERMS[name].meaning}</span>
        </label>
      {/each}
      {#if typeof objective !== 'string'}
        <label class="chosen own">
          <input type="radio" name="preset" checked />
          <strong>{objectiveName(objective)}</strong>
          <span class="hint">{capitalised(objectiveWords(objective))}.</span>
        </label>
      {/if}
    </div>
    <Disclosure label="Advanced: objective and assumptions">
      <h3>{GLOSSARY.objective.term}</h3>
      <ObjectiveFields />
      <h3>Assumptions</h3>
      <Assumptions />
    </Disclosure>
  </fieldset>
</Card>

<style>
  .worlds {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr));
    gap: var(--space-4) var(--space-5);
  }

  .worlds div {
    padding-left: var(--space-3);
    border-left: 3px solid;
  }

  .presets {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2);
  }

  label {
    display: grid;
    grid-template-columns: auto 1fr;
    align-content: start;
    align-items: center;
    gap: 2px var(--space-3);
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--line-button);
    border-radius: var(--radius);
    cursor: pointer;
  }

  label:hover {
    border-color: var(--accent);
  }

  label .hint {
    grid-column: 2;
  }

  .chosen {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  .own {
    grid-column: 1 / -1;
  }

  h3 {
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }
</style>
