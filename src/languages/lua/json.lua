-- Gives a function that writes a snippet's values as JSON: one as itself, several as an array. It gives nil unless all
-- of it is plain data that fits the limit.
local byte, format, gsub, concat, sort = string.byte, string.format, string.gsub, table.concat, table.sort
local lengthInUtf8, metatableOf, huge, mathType = utf8.len, debug.getmetatable, math.huge, math.type
local next, type = next, type

local MAX_DEPTH = 64
-- Readers of JSON round any integer beyond it.
local MAX_EXACT_INTEGER = 1 << 53

local function escape(character)
  return format("\\u%04x", byte(character))
end

local function scalar(value, limit)
  if value == nil then return "null" end
  if type(value) == "boolean" then return value and "true" or "false" end
  if type(value) == "string" then
    return #value <= limit and lengthInUtf8(value) and '"' .. gsub(value, '[%c"\\]', escape) .. '"'
  end
  if mathType(value) == "integer" then
    return value >= -MAX_EXACT_INTEGER and value <= MAX_EXACT_INTEGER and format("%d", value)
  end
  return mathType(value) == "float" and value > -huge and value < huge and format("%.17g", value)
end

return function(values, count, limit)
  local pieces, size = {}, 0

  local function write(text)
    if not text then return false end
    pieces[#pieces + 1] = text
    size = size + #text
    return size <= limit
  end

  local writeValue

  local function writeArray(items, length, depth)
    write("[")
    for index = 1, length do
      if index > 1 then write(",") end
      if not writeValue(items[index], depth) then return false end
    end
    return write("]")
  end

  local function writeObject(fields, names, depth)
    sort(names)
    write("{")
    for index, name in next, names do
      if index > 1 then write(",") end
      if not (write(scalar(name, limit)) and write(":") and writeValue(fields[name], depth)) then return false end
    end
    return write("}")
  end

  function writeValue(value, depth)
    if type(value) ~= "table" then return write(scalar(value, limit)) end
    if depth >= MAX_DEPTH or metatableOf(value) then return false end
    local names, entries = {}, 0
    for key in next, value do
      entries = entries + 1
      if entries > limit then return false end
      if type(key) == "string" then names[#names + 1] = key end
    end
    if #names > 0 then return #names == entries and writeObject(value, names, depth + 1) end
    for index = 1, entries do
      if value[index] == nil then return false end
    end
    return writeArray(value, entries, depth + 1)
  end

  local isPlain = count == 1 and writeValue(values[1], 0) or count > 1 and writeArray(values, count, 0)
  return isPlain and concat(pieces) or nil
end
