#include "tone_curve.h"

#include "base/srgb.h"
#include "report.h"
#include "settings/read.h"

#include <lcms2.h>

#define TOLERANCE 0.01 /* as a share of white; a power of 2.2 is 0.0085 from the sRGB curve */
#define SRGB_POWER 2.2

enum {
    COMPARED_STEPS = 32
};

/* A profile may give each primary a curve of its own. The luminance of grey stands for all three.
 */
typedef struct grey_curve {
    cmsHTRANSFORM to_xyz; /* NULL if there is no profile */
    double power;         /* decodes the samples if there is no profile */
    double black, white;
} grey_curve;

static double luminance(const grey_curve *curve, double value)
{
    if (!curve->to_xyz)
        return pow(value, curve->power);
    const double grey[] = {value, value, value};
    cmsCIEXYZ xyz;
    cmsDoTransform(curve->to_xyz, grey, &xyz, 1);
    return xyz.Y;
}

static double light_of(const void *context, double value)
{
    const grey_curve *curve = context;
    return (luminance(curve, value) - curve->black) / (curve->white - curve->black);
}

static double straight(double value)
{
    return value;
}

static bool follows(const grey_curve *curve, double (*model)(double))
{
    for (size_t step = 0; step <= COMPARED_STEPS; step++) {
        const double value = (double)step / COMPARED_STEPS;
        if (!(fabs(light_of(curve, value) - model(value)) <= TOLERANCE))
            return false;
    }
    return true;
}

static cmsHTRANSFORM transform_from(cmsHPROFILE profile, bool is_grey)
{
    const cmsColorSpaceSignature space = is_grey ? cmsSigGrayData : cmsSigRgbData;
    cmsHPROFILE xyz = cmsGetColorSpace(profile) == space ? cmsCreateXYZProfile() : NULL;
    if (!xyz)
        return NULL;
    cmsHTRANSFORM transform =
        cmsCreateTransform(profile, is_grey ? TYPE_GRAY_DBL : TYPE_RGB_DBL, xyz, TYPE_XYZ_DBL,
                           INTENT_RELATIVE_COLORIMETRIC, cmsFLAGS_NOOPTIMIZE);
    cmsCloseProfile(xyz);
    return transform;
}

/* As in a viewer, a profile that is broken, or is for other channels, counts as none. */
static bool read_profile(const Image *image, grey_curve *curve)
{
    const StringInfo *bytes = GetImageProfile(image, "icc");
    if (!bytes)
        bytes = GetImageProfile(image, "icm");
    cmsHPROFILE profile = bytes && GetStringInfoLength(bytes) <= UINT32_MAX
                              ? cmsOpenProfileFromMem(GetStringInfoDatum(bytes),
                                                      (cmsUInt32Number)GetStringInfoLength(bytes))
                              : NULL;
    if (!profile)
        return false;
    *curve = (grey_curve){.to_xyz = transform_from(profile, image->colorspace == GRAYColorspace)};
    cmsCloseProfile(profile);
    if (!curve->to_xyz)
        return false;
    curve->black = luminance(curve, 0);
    curve->white = luminance(curve, 1);
    if (curve->white > curve->black)
        return true;
    cmsDeleteTransform(curve->to_xyz);
    return false;
}

/* ImageMagick's gamma is the power that encodes, and 0 if it is not known. */
static double decoding_power(const Image *image)
{
    const bool is_known =
        image->gamma > 0 && isfinite(image->gamma) && !GetImageArtifact(image, L2_ADJUSTED_SETTING);
    return is_known ? 1 / image->gamma : SRGB_POWER;
}

static l2_encoding encoding_by_curve(const Image *image, l2_tone_table *table,
                                     ExceptionInfo *exception)
{
    grey_curve curve;
    if (!read_profile(image, &curve))
        curve = (grey_curve){.power = decoding_power(image), .white = 1};
    l2_encoding encoding = follows(&curve, straight)         ? L2_LINEAR
                           : follows(&curve, l2_decode_srgb) ? L2_SRGB_CURVE
                                                             : L2_OTHER_CURVE;
    if (encoding == L2_OTHER_CURVE && l2_tabulate_tones(light_of, &curve, table) > TOLERANCE) {
        (void)L2_THROW(exception, OptionWarning,
                       "l2opt:linear-light takes `%s' for sRGB, as its own curve gives many values "
                       "the same light",
                       image->filename);
        encoding = L2_SRGB_CURVE;
    }
    if (curve.to_xyz)
        cmsDeleteTransform(curve.to_xyz);
    return encoding;
}

l2_encoding l2_encoding_of(const Image *image, l2_tone_table *table, ExceptionInfo *exception)
{
    if (image->colorspace == sRGBColorspace || image->colorspace == GRAYColorspace ||
        image->colorspace == TransparentColorspace)
        return encoding_by_curve(image, table, exception);
    if (l2_is_linear(image))
        return L2_LINEAR;
    (void)L2_THROW(
        exception, OptionWarning,
        "l2opt:linear-light does not apply to the %s image `%s'; put -colorspace sRGB first",
        CommandOptionToMnemonic(MagickColorspaceOptions, image->colorspace), image->filename);
    return L2_NOT_LIGHT;
}
