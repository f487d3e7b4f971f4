#include "harness/gl/guarded_page.hpp"

#include <new>

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

namespace lightcts::harness {

#ifdef _WIN32

GuardedPage::GuardedPage()
    : start_(static_cast<std::byte*>(VirtualAlloc(nullptr, 3 * size, MEM_RESERVE, PAGE_NOACCESS))) {
  if (!start_ || !VirtualAlloc(start_ + size, size, MEM_COMMIT, PAGE_READWRITE))
    throw std::bad_alloc();
}

GuardedPage::~GuardedPage() { VirtualFree(start_, 0, MEM_RELEASE); }

#else

GuardedPage::GuardedPage()
    : start_(static_cast<std::byte*>(
          mmap(nullptr, 3 * size, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0))) {
  if (start_ == MAP_FAILED || mprotect(start_ + size, size, PROT_READ | PROT_WRITE) != 0) {
    throw std::bad_alloc();
  }
}

GuardedPage::~GuardedPage() { munmap(start_, 3 * size); }

#endif

}  // namespace lightcts::harness
