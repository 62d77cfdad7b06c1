#include "solver/system/modules.h"

#include <dlfcn.h>
#include <filesystem>
#include <stdexcept>

namespace flowfront {

void* symbolOfModule(const std::string& fileName, const char* symbol) {
    std::error_code unknown;
    const std::filesystem::path prefix =
        std::filesystem::read_symlink("/proc/self/exe", unknown).parent_path().parent_path();
    for (const std::filesystem::path& root : {prefix, std::filesystem::path(FLOWFRONT_INSTALL_PREFIX)}) {
        const std::filesystem::path path = root / FLOWFRONT_MODULE_FOLDER / fileName;
        if (root.empty() || !exists(path, unknown))
            continue;
        void* module = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
        if (void* address = module ? dlsym(module, symbol) : nullptr)
            return address;
        throw std::runtime_error(dlerror());
    }
    throw std::runtime_error("there is no " FLOWFRONT_MODULE_FOLDER "/" + fileName);
}

} // namespace flowfront
