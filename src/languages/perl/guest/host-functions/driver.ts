import { encodeUtf8 } from '../../../../capture/utf8.ts';
import type { Sv } from '../c/exports.ts';
import { SnippetFile } from '../snippet-file.ts';
import type { System } from '../system.ts';
import type { HostFunctions } from './types.ts';

const SNIPPET_FILE = 'snippet';

/** The switches of a `#!perl` line that take no value, each on its own: `-w`, `-l`. */
function shebangSwitches(code: string): string[] {
  const clusters = /^#!.*?perl\S*((?:[ \t]+-[a-z]+)+)/.exec(code)?.[1] ?? '';
  return [...new Set(clusters.match(/[a-z]/g))].map((letter) => `-${letter}`);
}

/** What `driver.pl` needs. */
export const DRIVER_FUNCTIONS: HostFunctions = {
  snippet_options: ({ snippet }) => [...snippet.options, ...shebangSwitches(snippet.code)],

  snippet_features: ({ snippet }) => [...snippet.features],

  /** Writes the snippet after a prelude, and returns the path. */
  write_snippet({ snippet, kernel, values }: System, prelude: Sv): string {
    kernel.devices.add(SNIPPET_FILE, new SnippetFile(values.binary(prelude), `${encodeUtf8(snippet.code)}\n`));
    return `/dev/${SNIPPET_FILE}`;
  },

  begin_compiling: ({ mainProgram, values }: System, report: Sv) =>
    void mainProgram.beginCompiling(values.referent(report)),

  begin_running({ mainProgram }: System): [] {
    mainProgram.beginRunning();
    return [];
  },

  output_limit: ({ host }) => host.outputBytes,

  report_value({ report, values, host }: System, shown: Sv, json?: Sv): undefined {
    // A few bytes more than the limit, so that the worker sees that it has to cut.
    report.value = values.text(shown, host.outputBytes + 8);
    report.resultJson = values.isDefined(json) ? values.text(json, host.outputBytes) : null;
  },
};
