-- Unpacks the files on stdin, each after a line with its name and length, and runs the last as all.lua would.
local test
for header in io.lines() do
  local name, length = header:match("^(%S+) (%d+)$")
  local file <close> = assert(io.open(name, "wb"))
  assert(file:write(io.read(tonumber(length))))
  test = name
end

-- The suite's own switch for a system that is not Unix: no shell, no dynamic libraries.
_port = true
Message = print
ARG = arg
-- files.lua opens by asking for this variable, and a snippet has none.
local getenv = os.getenv
function os.getenv(name) return name == "PATH" and "" or getenv(name) end

if test == "big.lua" then
  local step = coroutine.wrap(assert(loadfile(test)))
  assert(step() == "b")
  assert(step() == "a")
else
  dofile(test)
end
