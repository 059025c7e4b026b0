// Vulkan's loader unloads drivers and layers. Whatever their globals hold would then count as
// leaked, by a module without a name.
extern "C" int dlclose(void* /*library*/) {
  return 0;
}
