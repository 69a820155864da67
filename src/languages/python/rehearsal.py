# V8 optimises a function in the background once it has been busy, and only later calls gain by it.
# This makes the interpreter's loop busy before the first snippet, whose whole run is one such call.
total = 0
for number in range(20_000):
    total += number * number % 7
f"{total}".split()
