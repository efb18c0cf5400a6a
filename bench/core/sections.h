#ifndef BENCH_CORE_SECTIONS_H
#define BENCH_CORE_SECTIONS_H

/* against_peers.c */
void core_resize_section(void);
void core_avx2_section(void);
void core_support_section(void);
void core_one_call_section(void);
void core_warp_section(void);

/* against_itself.c */
void core_kernels_section(void);
void core_threads_section(void);
void core_growth_section(void);
void core_scratch_section(void);

/* volume.c */
void core_volume_section(void);

#endif
