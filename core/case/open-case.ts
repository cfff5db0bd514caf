import * as z from 'zod';
import type { Tradeoff } from '../replay/worlds/types.ts';
import { termsInForce } from '../audit/claims.ts';
import { canonicalJson } from '../audit/digest.ts';
import type { AuditResult } from '../audit/result.ts';
import { loadResult } from '../audit/saved-runs.ts';
import { VERSION } from '../common/installation.ts';
import type { ReportProgress } from '../common/progress.ts';
import {
  detailsSchema,
  logSettingsOf,
  objectiveSchema,
  parseDetails,
  parseSettings,
  settingsSchema,
  type ReportDetails,
  type Settings,
} from '../common/settings.ts';
import { loadCase, type LoadedCase } from '../delivery/load.ts';
import type { CaseFile, RunEntry } from '../store/case-file.ts';
import { automaticRuns, runKey } from './automatic-runs.ts';
import { claimTermsOf } from './claims-terms.ts';
import { caseName } from './paths.ts';
import { curveFits, measuresKey, replayOf } from './comparing.ts';
import type { CaseState, Outdated, RunSummary } from './state.ts';

const savedTradeoffSchema = z.object({
  version: z.string().optional(),
  dataDigest: z.string(),
  tradeoff: z.looseObject({ settings: settingsSchema, points: z.array(z.looseObject({ objective: objectiveSchema })) }),
});

interface SavedTradeoff {
  /** Of the release that replayed it. 0.2.0 did not say. */
  version?: string;
  dataDigest: string;
  tradeoff: Tradeoff;
}

/** A case file with what is worth keeping in memory: its settings, its saved results and its loaded trips. */
export class OpenCase {
  readonly file: CaseFile;
  #settings: Settings;
  #details: ReportDetails;
  #loaded: { key: string; log: LoadedCase } | null = null;
  readonly #results = new Map<string, AuditResult>();

  constructor(file: CaseFile) {
    this.file = file;
    const newest = file.runs().at(-1);
    const saved = file.get('settings') ?? (newest && this.resultOf(newest).settings);
    this.#settings = withReplay(settingsSchema.safeParse(saved).data ?? parseSettings());
    this.#details = detailsSchema.safeParse(file.get('details')).data ?? parseDetails();
  }

  get settings(): Settings {
    return this.#settings;
  }

  get details(): ReportDetails {
    return this.#details;
  }

  /** A replay of some of a market's drivers could conclude nothing, so such a case is audited without one. */
  get isSample(): boolean {
    return this.#settings.coverage === 'sample' || this.file.sources().some(({ isMarketSample }) => isMarketSample);
  }

  saveSettings(given: Settings): void {
    const settings = withReplay(parseSettings(given));
    if (!this.file.readOnly) this.file.set('settings', settings);
    this.#settings = settings;
  }

  saveDetails(details: ReportDetails): void {
    if (!this.file.readOnly) this.file.set('details', details);
    this.#details = details;
  }

  logKey(settings: Settings): string {
    return this.file.dataDigest() + JSON.stringify(logSettingsOf(settings));
  }

  /** Loading is the slow step, so the last log is kept for as long as the data and the log's settings stay. */
  log(settings: Settings, progress: ReportProgress): LoadedCase {
    const key = this.logKey(settings);
    if (this.#loaded?.key !== key) {
      // Let the old one go first: two large logs may not fit in memory.
      this.#loaded = null;
      this.#loaded = { key, log: loadCase(this.file, logSettingsOf(settings), progress) };
    }
    return this.#loaded.log;
  }

  resultOf(run: RunEntry): AuditResult {
    const key = runKey(run);
    const result = this.#results.get(key) ?? loadResult(this.file, run.id);
    this.#results.set(key, result);
    return result;
  }

  savedTradeoff(): SavedTradeoff | null {
    const saved = this.file.get('tradeoff');
    return savedTradeoffSchema.safeParse(saved).success ? (saved as SavedTradeoff) : null;
  }

  saveTradeoff(tradeoff: Tradeoff): void {
    this.file.set('tradeoff', {
      version: VERSION,
      dataDigest: this.file.dataDigest(),
      tradeoff,
    } satisfies SavedTradeoff);
  }

  state(): CaseState {
    const { file } = this;
    const saved = this.savedTradeoff();
    const automatic = automaticRuns(file).map(({ id }) => id);
    return {
      name: caseName(file.path),
      location: file.path,
      readOnly: file.readOnly,
      isSealed: file.isSealed,
      notices: file.notices,
      sources: file.sources(),
      isSample: this.isSample,
      dataDigest: file.dataDigest(),
      settings: this.#settings,
      details: this.#details,
      terms: claimTermsOf(file),
      runs: file
        .runs()
        .map((run) => this.#summarise(run, automatic.includes(run.id)))
        .reverse(),
      tradeoff: saved && {
        outdated: this.#outdated(
          saved.dataDigest,
          saved.version === VERSION && curveFits(saved.tradeoff, this.#settings),
        ),
      },
    };
  }

  hasTermsOf({ claims }: AuditResult): boolean {
    return canonicalJson(claims?.terms) === canonicalJson(termsInForce(claimTermsOf(this.file)));
  }

  #outdated(dataDigest: string, fitsSettings: boolean): Outdated {
    if (dataDigest !== this.file.dataDigest()) return 'data';
    return fitsSettings ? null : 'settings';
  }

  #summarise(run: RunEntry, automatic: boolean): RunSummary {
    const result = this.resultOf(run);
    // An earlier release kept no terms in its runs.
    const hasTerms = result.version !== VERSION || this.hasTermsOf(result);
    const outdated = this.#outdated(
      run.dataDigest,
      hasTerms && measuresKey(result.settings) === measuresKey(this.#settings),
    );
    return {
      id: run.id,
      name: run.name,
      savedAt: Date.parse(run.savedAt),
      hasReplay: result.replay !== undefined,
      outdated,
      current:
        outdated === null &&
        result.version === VERSION &&
        (this.isSample || replayKey(result.settings) === replayKey(this.#settings)),
      automatic,
    };
  }
}

function withReplay(settings: Settings): Settings {
  return { ...settings, replay: replayOf(settings) };
}

function replayKey(settings: Settings): string {
  return JSON.stringify(parseSettings(settings).replay);
}
