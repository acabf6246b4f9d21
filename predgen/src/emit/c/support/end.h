#if defined(__clang__)
#pragma clang diagnostic pop
#elif defined(__GNUC__)
#pragma GCC diagnostic pop
#ifdef __cplusplus
#pragma GCC pop_options
#endif
#endif
