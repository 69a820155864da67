# frozen_string_literal: true

# This Ruby was built without the extension, which net/http still asks for. Its methods are now part of IO itself.
