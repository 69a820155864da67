import { createBot } from '../../src/bot/bot.ts';
import { LANGUAGES } from '../../src/languages/index.ts';
import { QUIET_EVALUATION } from '../support/evaluation.ts';

/** A bot on a clock of its own. Its sandbox gives each snippet's code as its value, unless `evaluate` says otherwise. */
export function startChat({ evaluate = ({ code }) => ({ value: code }), members = [], ...options } = {}) {
  const seen = { requests: [], owners: [], network: [], logged: [], refusals: [] };
  let time = 1000;
  const record = (fields, message) => seen.logged.push({ ...fields, message });
  const { respond } = createBot({
    sandbox: {
      async evaluate(request, evaluateOptions) {
        seen.requests.push(request);
        seen.owners.push(evaluateOptions.owner);
        return { ...QUIET_EVALUATION, ...(await evaluate(request, evaluateOptions)) };
      },
      healthy: async () => true,
    },
    network: {
      nick: () => 'sand[camel]',
      fold: (name) => name.toLowerCase().replaceAll('[', '{').replaceAll(']', '}'),
      join: (channel, key) => (channel.startsWith('#') ? void seen.network.push(['join', channel, key]) : 'no channel'),
      part: (channel) => void seen.network.push(['part', channel]),
      hasMember: (_, nick) => members.includes(nick.toLowerCase()),
      describe: () => 'on a test network',
    },
    log: { warn: record, error: record },
    onRefusal: (reason) => seen.refusals.push(reason),
    now: () => time,
    languages: LANGUAGES,
    pastes: null,
    version: '1.2.3',
    prefix: '!',
    rateLimitPerMinute: 0,
    breakLoops: false,
    bareCode: false,
    admins: [],
    ignore: [],
    relayNicks: [],
    codeUrlPrefixes: [],
    ...options,
  });

  function send(text, { nick = 'ann', channel = '#perl', replyBytes = 400, signal, fromBot, plain, ...sender } = {}) {
    const from = { nick, user: nick, host: `${nick}.example`, account: null, ...sender };
    return respond({ text, sender: from, channel, replyBytes, fromBot, plain }, signal);
  }

  async function say(text, from = {}) {
    return (await send(text, from))?.text ?? null;
  }

  function wait(ms) {
    time += ms;
  }

  return { say, send, wait, ...seen };
}
