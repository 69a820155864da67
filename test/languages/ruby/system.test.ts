import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useLanguage } from '../support.ts';
import { native } from './native.ts';

const { run, shown } = useLanguage('ruby');

/** Each prints the same as in the machine's ruby. */
const SNIPPETS = {
  'files, links and folders': `
    Dir.mkdir("d", 0o700); File.write("d/a", "abc"); File.symlink("../d/a", "d/l"); File.link("d/a", "b")
    File.rename("b", "d/c"); File.utime(5, 6, "d/a"); File.chmod(0o640, "d/a"); File.truncate("d/c", 2)
    p Dir.glob("**/*"), Dir.glob("./**/"), $stdout.stat.file?, IO.pipe[0].stat.ftype, File.read("d/l"), File.readlink("d/l"), File.mtime("d/c").to_i, File.stat("d/a").nlink
    p %w[d d/a d/l].map { File.lstat(_1).mode }, Dir.chdir("d") { File.realpath("l") == File.expand_path("a") }`,
  'positions, flags and locks': `
    File.open("f", "w+") do |f|
      f.syswrite "abcdef"; f.pwrite("X", 1); p f.pread(3, 0), f.pos, f.fdatasync, f.close_on_exec?
      p f.flock(File::LOCK_EX), File.open("f") { _1.flock(File::LOCK_SH | File::LOCK_NB) }
    end
    File.open("f", "a") { _1 << "g" }; p File.read("f"), File.umask(0o77).class, File.open("n", "w").stat.mode`,
  'errors of files': `
    Dir.mkdir("d"); File.write("d/f", "")
    [-> { File.read("no") }, -> { Dir.rmdir("d") }, -> { Dir.mkdir("d") }, -> { File.read("d/f/x") }, -> { File.write("d", "") }]
      .each { |try| begin; try.call; rescue SystemCallError; p $!.class, $!.message[/[^@]*/]; end }`,
  'pipes and duplicated descriptors': `
    r, w = IO.pipe; p r.read_nonblock(1, exception: false), IO.select([r], nil, nil, 0); w << "a"; w.close; p r.read
    out = $stdout.dup; $stdout.reopen("f", "w"); print 1; $stdout.reopen(out); p File.read("f"), $stdout.tty?`,
  'time zones': `
    %w[Europe/Berlin America/New_York Australia/Lord_Howe EST5EDT,M3.2.0,M11.1.0 UTC].each do |zone|
      ENV["TZ"] = zone
      times = [Time.at(1593561600), Time.local(2020, 3, 29, 2, 30), Time.local(2020, 10, 25, 2, 30), Time.local(2500, 7)]
      times.each { |time| p [time.strftime("%F %T %z %Z"), time.to_i, time.dst?, time.yday] }
    end`,
  'signals that the snippet sends itself': 'trap(:USR1) { p 1 }; Process.kill(:USR1, $$); sleep 0.01; p 2',
};

for (const [name, code] of Object.entries(SNIPPETS)) {
  test(name, async () => {
    const { stdout, message } = await run(code);
    assert.equal(stdout + (message ?? ''), native(code));
  });
}

test('sleeping passes on the clock, and not on the processor’s', async () => {
  const code = `clocks = -> { [Time.now.to_f, Process.clock_gettime(Process::CLOCK_MONOTONIC), Process.times.utime] }
    before = clocks.call; sleep 0.2; wall, monotonic, busy = clocks.call.zip(before).map { _1 - _2 }
    [wall >= 0.19, monotonic >= 0.19, busy <= monotonic - 0.19]`;
  assert.equal(await shown(code), '[true, true, true]');
});

test('the library cannot be written to', async () => {
  assert.match((await run('File.write($:.resolve_feature_path("json")[1], "")')).message, /Errno::EROFS/);
});
