#pragma once
// Included first, this makes glibc's std::int64_t a `long long`, as it is on macOS and OpenBSD.
#if __has_include(<bits/types.h>)
#include <bits/types.h>
#define __int64_t long long            // NOLINT(bugprone-reserved-identifier)
#define __uint64_t unsigned long long  // NOLINT(bugprone-reserved-identifier)
#endif
