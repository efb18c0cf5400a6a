/* make-profile rgb|grey CURVE FILE: writes an ICC profile. The CURVE is a power, srgb, or clipped.
 */
#include <lcms2.h>
#include <stdlib.h>
#include <string.h>

static cmsToneCurve *make_curve(const char *text)
{
    static const double srgb[] = {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045};
    if (strcmp(text, "clipped") == 0)
        return cmsBuildTabulatedToneCurve16(NULL, 4, (cmsUInt16Number[]){0, 20000, 65535, 65535});
    return strcmp(text, "srgb") == 0 ? cmsBuildParametricToneCurve(NULL, 4, srgb)
                                     : cmsBuildGamma(NULL, strtod(text, NULL));
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return 2;
    const cmsCIExyY white = {0.3127, 0.3290, 1};
    const cmsCIExyYTRIPLE primaries = {{0.64, 0.33, 1}, {0.30, 0.60, 1}, {0.15, 0.06, 1}};
    cmsToneCurve *curves[] = {make_curve(argv[2]), make_curve(argv[2]), make_curve(argv[2])};
    cmsHPROFILE profile = strcmp(argv[1], "rgb") == 0
                              ? cmsCreateRGBProfile(&white, &primaries, curves)
                              : cmsCreateGrayProfile(&white, curves[0]);
    const int is_saved = profile && cmsSaveProfileToFile(profile, argv[3]);
    cmsCloseProfile(profile);
    cmsFreeToneCurveTriple(curves);
    return !is_saved;
}
