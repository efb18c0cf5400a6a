#include "tone_curve.h"

#include "base/srgb.h"
#include "report.h"
#include "settings/read.h"

#include <lcms2.h>

#define TOLERANCE 0.01 /* of white. A power of 2.2 is 0.0085 from the sRGB curve. */
#define SRGB_POWER 2.2

enum {
    STEPS = 32,
    TRISTIMULUS = 3
};

/* The light of evenly spaced greys, from black to white. A profile may give each primary a curve of
 * its own, so X, Y and Z are kept apart. */
typedef struct grey_ramp {
    double light[STEPS + 1][TRISTIMULUS];
} grey_ramp;

static double straight(double value)
{
    return value;
}

static bool follows(const grey_ramp *ramp, double (*curve)(double))
{
    const double *black = ramp->light[0], *white = ramp->light[STEPS];
    for (size_t step = 0; step <= STEPS; step++) {
        for (size_t i = 0; i < TRISTIMULUS; i++) {
            const double light = (ramp->light[step][i] - black[i]) / (white[i] - black[i]);
            if (!(fabs(light - curve((double)step / STEPS)) <= TOLERANCE))
                return false;
        }
    }
    return true;
}

static bool measure_profile(cmsHPROFILE profile, grey_ramp *ramp)
{
    const cmsColorSpaceSignature space = cmsGetColorSpace(profile);
    cmsHPROFILE xyz =
        space == cmsSigRgbData || space == cmsSigGrayData ? cmsCreateXYZProfile() : NULL;
    if (!xyz)
        return false;
    cmsHTRANSFORM transform =
        cmsCreateTransform(profile, space == cmsSigRgbData ? TYPE_RGB_DBL : TYPE_GRAY_DBL, xyz,
                           TYPE_XYZ_DBL, INTENT_RELATIVE_COLORIMETRIC, cmsFLAGS_NOOPTIMIZE);
    cmsCloseProfile(xyz);
    if (!transform)
        return false;
    for (size_t step = 0; step <= STEPS; step++) {
        const double value = (double)step / STEPS, grey[] = {value, value, value};
        cmsDoTransform(transform, grey, ramp->light[step], 1);
    }
    cmsDeleteTransform(transform);
    return true;
}

/* As in a viewer, a profile that is broken, or is for other channels, counts as none. */
static bool read_profile(const Image *image, grey_ramp *ramp)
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
    const bool is_measured = measure_profile(profile, ramp);
    cmsCloseProfile(profile);
    return is_measured;
}

#define AFTER_GAMMA "if -gamma made it so, put only -set gamma 0.4545 after that"

static bool has_encoded_samples(const Image *image, ExceptionInfo *exception)
{
    grey_ramp ramp;
    const bool has_profile = read_profile(image, &ramp);
    /* ImageMagick's gamma is the power that encodes, and 0 if it is not known. */
    const double power = image->gamma > 0 ? 1 / image->gamma : SRGB_POWER;
    for (size_t step = 0; !has_profile && step <= STEPS; step++)
        for (size_t i = 0; i < TRISTIMULUS; i++)
            ramp.light[step][i] = pow((double)step / STEPS, power);
    if (follows(&ramp, straight)) {
        /* Stock's -gamma moves the image's gamma the opposite way to its samples. */
        if (!has_profile && image->taint != MagickFalse)
            (void)L2_THROW(
                exception, OptionWarning,
                "l2opt:linear-light takes `%s' for linear, as its gamma is 1; " AFTER_GAMMA,
                image->filename);
        return false;
    }
    if (follows(&ramp, l2_decode_srgb))
        return true;
    if (has_profile)
        (void)L2_THROW(exception, OptionWarning,
                       "l2opt:linear-light takes `%s' for sRGB, but its profile has another curve; "
                       "convert it first, with -profile and an sRGB profile",
                       image->filename);
    else
        (void)L2_THROW(
            exception, OptionWarning,
            "l2opt:linear-light takes `%s' for sRGB, but its gamma is %.3g; convert it "
            "first, with -channel RGB -evaluate Pow %.4g +channel -set gamma 0.4545; " AFTER_GAMMA,
            image->filename, power, power / SRGB_POWER);
    return true;
}

bool l2_has_srgb_curve(const Image *image, ExceptionInfo *exception)
{
    if (image->colorspace == sRGBColorspace || image->colorspace == GRAYColorspace ||
        image->colorspace == TransparentColorspace)
        return has_encoded_samples(image, exception);
    if (!l2_is_linear(image))
        (void)L2_THROW(
            exception, OptionWarning,
            "l2opt:linear-light does not apply to the %s image `%s'; put -colorspace sRGB first",
            CommandOptionToMnemonic(MagickColorspaceOptions, image->colorspace), image->filename);
    return false;
}
