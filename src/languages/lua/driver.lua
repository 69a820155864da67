-- Sets the interpreter up as the lua command does, and gives the functions that turn a snippet's ending into text.
-- A snippet may replace any global, and the methods of strings, so these files take what they need beforehand.
local loadShow, loadJson = ...
local show, toJson = loadShow(), loadJson()
local pack, concat, sub, clock = table.pack, table.concat, string.sub, os.clock
local pcall, select, type = pcall, select, type

arg = { [0] = "lua" }
collectgarbage("generational")
-- What was printed must outlast a snippet that is stopped.
io.stdout:setvbuf("no")

-- The C library has only these locales, but says yes to any name.
local LOCALES = { [""] = true, C = true, POSIX = true, ["C.UTF-8"] = true }
local setlocale = os.setlocale
function os.setlocale(name, category)
  local current = setlocale(nil, category)
  if type(name) ~= "string" or LOCALES[name] or name == current then return setlocale(name, category) end
  return nil
end

-- A string on its own is shown as print would show it.
local function describe(value, limit)
  return type(value) == "string" and sub(value, 1, limit + 1) or show(value, limit)
end

-- The error is the last argument.
local function showError(limit, ...)
  local value = select(-1, ...)
  local shown, text = pcall(describe, value, limit)
  return shown and text or "(error object is a " .. type(value) .. " value)"
end

local function showValues(limit, ...)
  local values, texts, room = pack(...), {}, limit
  local count = values.n
  if count == 0 then return end
  for index = 1, count do
    texts[index] = describe(values[index], room)
    room = room - #texts[index] - 1
    if room < -1 then break end
  end
  return concat(texts, "\t"), toJson(values, count, limit)
end

-- The C library counts from the first time that it is asked.
local function startClock()
  clock()
end

return showError, showValues, startClock
