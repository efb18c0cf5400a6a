#include "codec/jpeg/decoder.h"

#include <jerror.h>
#include <limits.h>
#include <setjmp.h>

enum {
    /* The size of ImageMagick's input buffer. libjpeg-turbo decodes the end of each piece with
     * other code, which notices more damage. Equal pieces thus give equal warnings. */
    PIECE_BYTES = 16384,
    MOST_SCANS = 1000, /* ImageMagick refuses a few more, as each is a pass over the image */
    EIGHTHS = 8,       /* libjpeg scales in eighths, up to twice the size */
    /* libjpeg-turbo stores aligned rows past the cache, from which they are about to be read. */
    SKEW = 16,
    ROWS_A_CALL = 16,
    APP_MARKERS = 16,
    MOST_WARNINGS = 16
};

typedef struct decoding {
    struct jpeg_decompress_struct jpeg; /* first, as libjpeg's callbacks get only this */
    struct jpeg_error_mgr errors;
    struct jpeg_source_mgr source;
    struct jpeg_progress_mgr progress;
    jmp_buf on_damage;
    l2_libjpeg library;
    const l2_input *input;
    void (*warn)(void *context, const char *message);
    void *context;
    size_t offset;
    bool has_started, has_ended;
} decoding;

static _Noreturn void stop(j_common_ptr jpeg)
{
    longjmp(((decoding *)jpeg)->on_damage, 1);
}

/* If data is missing at the end, another warning follows that of JWRN_JPEG_EOF. */
static bool is_harmless(int warning)
{
    return warning == JWRN_JPEG_EOF || warning == JWRN_NOT_SEQUENTIAL ||
           warning == JWRN_EXTRANEOUS_DATA || warning == JWRN_JFIF_MAJOR ||
           warning == JWRN_ADOBE_XFORM;
}

static void on_message(j_common_ptr jpeg, int level)
{
    const decoding *d = (decoding *)jpeg;
    if (level >= 0)
        return;
    if (!is_harmless(jpeg->err->msg_code) || ++jpeg->err->num_warnings > MOST_WARNINGS)
        stop(jpeg);
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    if (d->has_started)
        d->warn(d->context, message);
}

static void count_scans(j_common_ptr jpeg)
{
    if (((j_decompress_ptr)jpeg)->input_scan_number > MOST_SCANS)
        stop(jpeg);
}

/* ImageMagick takes comments and profiles from anywhere, and has described only the header. */
static boolean stop_at_marker(j_decompress_ptr jpeg)
{
    stop((j_common_ptr)jpeg);
}

static void do_nothing(j_decompress_ptr jpeg)
{
    (void)jpeg;
}

/* Ends a file that lacks its end marker with one, and a warning, as ImageMagick does. */
static boolean supply_end_marker(decoding *d)
{
    static const JOCTET marker[] = {0xff, JPEG_EOI};
    if (!d->has_started || d->has_ended)
        stop((j_common_ptr)&d->jpeg);
    d->has_ended = true;
    WARNMS(&d->jpeg, JWRN_JPEG_EOF);
    d->source.next_input_byte = marker;
    d->source.bytes_in_buffer = sizeof marker;
    return TRUE;
}

static boolean fill_input(j_decompress_ptr jpeg)
{
    decoding *d = (decoding *)jpeg;
    const l2_input *input = d->input;
    if (d->offset == input->size)
        return supply_end_marker(d);
    if (input->passed)
        input->passed(input->context, d->offset);
    d->source.next_input_byte = input->bytes + d->offset;
    d->source.bytes_in_buffer = l2_min(PIECE_BYTES, input->size - d->offset);
    d->offset += d->source.bytes_in_buffer;
    return TRUE;
}

static void skip(j_decompress_ptr jpeg, long wanted)
{
    struct jpeg_source_mgr *source = jpeg->src;
    size_t bytes = wanted > 0 ? (size_t)wanted : 0;
    while (bytes > source->bytes_in_buffer) {
        bytes -= source->bytes_in_buffer;
        fill_input(jpeg);
    }
    source->next_input_byte += bytes;
    source->bytes_in_buffer -= bytes;
}

static void read_header(decoding *d, const l2_jpeg_request *request)
{
    const l2_libjpeg *library = &d->library;
    j_decompress_ptr jpeg = &d->jpeg;
    jpeg->err = library->jpeg_std_error(&d->errors);
    d->errors.error_exit = stop;
    d->errors.emit_message = on_message;
    /* This fails if the library's structure is not our header's. */
    library->jpeg_CreateDecompress(jpeg, JPEG_LIB_VERSION, sizeof *jpeg);
    if (request->memory_limit < LONG_MAX)
        jpeg->mem->max_memory_to_use = (long)request->memory_limit;
    d->progress.progress_monitor = count_scans;
    jpeg->progress = &d->progress;
    d->source = (struct jpeg_source_mgr){.init_source = do_nothing,
                                         .fill_input_buffer = fill_input,
                                         .skip_input_data = skip,
                                         .resync_to_restart = library->jpeg_resync_to_restart,
                                         .term_source = do_nothing};
    jpeg->src = &d->source;
    library->jpeg_read_header(jpeg, TRUE);

    library->jpeg_set_marker_processor(jpeg, JPEG_COM, stop_at_marker);
    for (int i = 0; i < APP_MARKERS; i++)
        library->jpeg_set_marker_processor(jpeg, JPEG_APP0 + i, stop_at_marker);
    jpeg->do_block_smoothing = request->smooths_blocks;
    jpeg->do_fancy_upsampling = request->interpolates_chroma;
    jpeg->dct_method = request->method;
}

static bool scales_to(decoding *d, unsigned eighths, l2_size size)
{
    d->jpeg.scale_num = eighths;
    d->jpeg.scale_denom = EIGHTHS;
    d->library.jpeg_calc_output_dimensions(&d->jpeg);
    return d->jpeg.output_width == size.width && d->jpeg.output_height == size.height;
}

/* ImageMagick's choice of a scale differs between its releases, but the size shows it. */
static bool find_scale(decoding *d, const l2_jpeg_request *request)
{
    unsigned found = EIGHTHS, count = 0;
    for (unsigned eighths = 1; request->may_scale && eighths <= 2 * EIGHTHS; eighths++) {
        if (scales_to(d, eighths, request->size)) {
            found = eighths;
            count++;
        }
    }
    return count <= 1 && scales_to(d, found, request->size);
}

static const char *prepare(decoding *d, const l2_jpeg_request *request)
{
    if (setjmp(d->on_damage))
        return d->jpeg.mem ? "its header is damaged"
                           : "the plugin was built with another libjpeg's header";
    read_header(d, request);
    if (d->jpeg.data_precision != 8 ||
        (d->jpeg.out_color_space != JCS_RGB && d->jpeg.out_color_space != JCS_GRAYSCALE))
        return "it is not 8-bit grey or RGB";
    return find_scale(d, request) ? NULL : "it is too small to tell its scale";
}

static void decode_rows(decoding *d, const l2_rows *to, l2_span span)
{
    j_decompress_ptr jpeg = &d->jpeg;
    if (!d->has_started) {
        d->has_started = true;
        d->library.jpeg_start_decompress(jpeg);
    }
    while (jpeg->output_scanline < span.end) {
        JSAMPROW rows[ROWS_A_CALL];
        const size_t count = l2_min(ROWS_A_CALL, span.end - jpeg->output_scanline);
        for (size_t i = 0; i < count; i++)
            rows[i] = (JSAMPROW)l2_row(to, jpeg->output_scanline + i);
        if (!d->library.jpeg_read_scanlines(jpeg, rows, (JDIMENSION)count))
            stop((j_common_ptr)jpeg);
    }
    if (span.end == jpeg->output_height)
        d->library.jpeg_finish_decompress(jpeg);
}

static l2opt_status read_rows(void *context, const l2_rows *to, l2_span span)
{
    decoding *d = context;
    if (setjmp(d->on_damage))
        return L2OPT_ERROR_STOPPED;
    decode_rows(d, to, span);
    return L2OPT_OK;
}

static void destroy(void *context)
{
    decoding *d = context;
    d->library.jpeg_destroy_decompress(&d->jpeg);
    l2_release(d);
}

/* With several scans, no row is ready until the last, and libjpeg keeps every coefficient. */
static size_t coefficient_bytes(const struct jpeg_decompress_struct *jpeg)
{
    if (!jpeg->progressive_mode && jpeg->comps_in_scan == jpeg->num_components)
        return 0;
    size_t blocks = 0;
    for (int i = 0; i < jpeg->num_components; i++)
        blocks += (size_t)jpeg->comp_info[i].width_in_blocks * jpeg->comp_info[i].height_in_blocks;
    return l2_product(blocks, sizeof(JBLOCK));
}

const char *l2_jpeg_decoder_create(const l2_allocator *allocator, const l2_jpeg_request *request,
                                   l2_decoder *decoder)
{
    decoding *d = l2_allocate(allocator, 1, sizeof *d);
    if (!d)
        return "there is no memory for the decoder";
    *d = (decoding){.library = request->library,
                    .input = request->input,
                    .warn = request->warn,
                    .context = request->context};
    const char *reason = prepare(d, request);
    if (reason)
        destroy(d);
    else
        *decoder = (l2_decoder){request->size, (size_t)d->jpeg.output_components,
                                L2OPT_U8,      (l2_row_source){read_rows, d, 1, SKEW, 0},
                                destroy,       coefficient_bytes(&d->jpeg)};
    return reason;
}
