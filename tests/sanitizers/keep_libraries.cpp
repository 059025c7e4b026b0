// Vulkan's loader unloads drivers and layers. Whatever their globals hold would then count as
// leaked, by a module without a name, and the thread sanitizer stops when a library that it is told
// to ignore goes away.
extern "C" int dlclose(void* /*library*/) {
  return 0;
}
