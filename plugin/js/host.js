// The functions that binding.c imports, as a library for emscripten's linker. Each goes to the call
// in progress, which src/call.js defines.
/* global mergeInto, LibraryManager, Module */
mergeInto(LibraryManager.library, {
  host_number: function (name) {
    return Module.call.argument(name);
  },
  host_pointer: function (name) {
    return Module.call.argument(name);
  },
  host_result: function (name, value) {
    Module.call.result(name, value);
  },
  host_id: function (id) {
    Module.call.addId(id);
  },
  host_fail: function (status, file, line, message) {
    Module.call.fail(status, file, line, message);
  },
  host_warn: function (user, file, line, message) {
    Module.call.warn(file, line, message);
  },
  host_exceed: function (user, limit) {
    Module.call.exceed(limit);
  },
  host_read_file: function (user, path, data, length) {
    return Module.call.readFile(path, data, length);
  },
  host_write: function (user, bytes, length) {
    return Module.call.write(bytes, length, false);
  },
  host_rewrite_header: function (user, bytes, length) {
    return Module.call.write(bytes, length, true);
  },
});
