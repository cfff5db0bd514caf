<script lang="ts">
  import { untrack } from 'svelte';
  import Data from '../screens/data/Data.svelte';
  import PayGap from '../screens/pay-gap/PayGap.svelte';
  import ReClear from '../screens/fair-dispatch/FairDispatch.svelte';
  import Report from '../screens/report/Report.svelte';
  import { app, type Workspace } from '../state/app.svelte.ts';
  import { setWorkspace } from '../state/context.ts';
  import Sidebar from './Sidebar.svelte';

  const SCREENS = { Data, 'Pay gap': PayGap, 'Re-clear': ReClear, Report };

  const { workspace }: { workspace: Workspace } = $props();
  // Another case gets another window.
  setWorkspace(untrack(() => workspace)).openCase.account.watch();
  const Current = $derived(SCREENS[app.screen]);
</script>

<div>
  <Sidebar />
  <Current />
</div>

<style>
  div {
    display: grid;
    grid-template: minmax(0, 1fr) / 13rem minmax(0, 1fr);
    height: 100vh;
  }

  @media (max-width: 760px) {
    div {
      grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    }
  }
</style>
