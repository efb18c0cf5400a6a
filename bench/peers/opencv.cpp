// OpenCV with fewer taps than L2Opt3: its 4x4 cubic to enlarge and to warp, and its area average
// to reduce, which is its only method that does not alias.
#include "peer.h"

#include <opencv2/imgproc.hpp>

namespace
{

const char *version()
{
    return CV_VERSION;
}

cv::Mat wrap(const l2opt_image &image)
{
    int depth = CV_32F;
    if (image.sample != L2OPT_F32)
        depth = image.sample == L2OPT_U8 ? CV_8U : CV_16U;
    return {static_cast<int>(image.height), static_cast<int>(image.width),
            CV_MAKETYPE(depth, static_cast<int>(image.channels)), image.pixels};
}

bool run(void *state)
{
    const auto *job = static_cast<const peer_job *>(state);
    try {
        cv::setNumThreads(0);
        const cv::Mat source = wrap(job->source);
        cv::Mat result = wrap(job->result);
        if (job->map != nullptr)
            cv::warpAffine(source, result, cv::Matx23d(job->map), result.size(),
                           cv::INTER_CUBIC | cv::WARP_INVERSE_MAP, cv::BORDER_REPLICATE);
        else
            cv::resize(source, result, result.size(), 0, 0,
                       result.cols > source.cols ? cv::INTER_CUBIC : cv::INTER_AREA);
    } catch (const cv::Exception &) {
        return false;
    }
    return true;
}

} // namespace

const peer bench_peer = {version, nullptr, run, nullptr, nullptr};
