-- Gives a function that shows a value as Lua source would write it. It stops soon after the limit, in bytes.
local byte, find, format, gsub, sub = string.byte, string.find, string.format, string.gsub, string.sub
local concat, sort, lengthInUtf8, metatableOf = table.concat, table.sort, utf8.len, debug.getmetatable
local mathType, next, rawget, tostring, type = math.type, next, rawget, tostring, type

local MAX_DEPTH = 64
local ESCAPES = { ['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t" }
local KEY_ORDER = { number = 1, string = 2, boolean = 3 }
local RESERVED = {}
for word in string.gmatch("and break do else elseif end false for function goto if in local nil not or repeat return "
  .. "then true until while", "%a+") do
  RESERVED[word] = true
end

local function escape(character)
  return ESCAPES[character] or format("\\%03d", byte(character))
end

local function quote(text, limit)
  local special = lengthInUtf8(text) and '[%c"\\]' or '[%c"\\\128-\255]'
  return '"' .. gsub(sub(text, 1, limit), special, escape) .. '"'
end

local function comesFirst(a, b)
  local rankOfA, rankOfB = KEY_ORDER[type(a)] or 4, KEY_ORDER[type(b)] or 4
  if rankOfA ~= rankOfB then return rankOfA < rankOfB end
  if rankOfA == KEY_ORDER.boolean then return b and not a end
  return rankOfA < KEY_ORDER.boolean and a < b
end

-- The keys after the sequence, in an order that does not depend on the hash seed.
local function otherKeys(container, length, limit)
  local keys = {}
  for key in next, container do
    if mathType(key) ~= "integer" or key < 1 or key > length then keys[#keys + 1] = key end
    if #keys > limit then break end
  end
  sort(keys, comesFirst)
  return keys
end

local function showsItself(container)
  local metatable = metatableOf(container)
  return metatable and rawget(metatable, "__tostring") ~= nil
end

return function(root, limit)
  local pieces, size, open = {}, 0, {}

  local function write(text)
    pieces[#pieces + 1] = text
    size = size + #text
  end

  local writeValue

  local function writeKey(key, depth)
    if type(key) == "string" and find(key, "^[%a_][%w_]*$") and not RESERVED[key] then
      write(key)
    else
      write("[")
      writeValue(key, depth)
      write("]")
    end
  end

  local function writeEntries(container, depth)
    local length, separator = 0, ""
    while rawget(container, length + 1) ~= nil do
      if size > limit then return end
      length = length + 1
      write(separator)
      writeValue(rawget(container, length), depth)
      separator = ", "
    end
    for _, key in next, otherKeys(container, length, limit) do
      if size > limit then return end
      write(separator)
      writeKey(key, depth)
      write(" = ")
      writeValue(rawget(container, key), depth)
      separator = ", "
    end
  end

  function writeValue(value, depth)
    if type(value) == "string" then
      write(quote(value, limit))
    elseif type(value) ~= "table" or showsItself(value) then
      write(sub(tostring(value), 1, limit + 1))
    elseif open[value] then
      write("<cycle>")
    elseif depth >= MAX_DEPTH then
      write("{...}")
    else
      open[value] = true
      write("{")
      writeEntries(value, depth + 1)
      write("}")
      open[value] = nil
    end
  end

  writeValue(root, 0)
  return concat(pieces)
end
