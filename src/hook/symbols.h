/* The MagickCore functions that the hook knows. */
#ifndef L2_SYMBOLS_H
#define L2_SYMBOLS_H

/* Those it stands in for. Each has a handler named l2_hook_<function>. */
#define L2_HOOKED(X)        \
    X(ParseCommandOption)   \
    X(ListCommandOptions)   \
    X(SetImageOption)       \
    X(DefineImageOption)    \
    X(SyncImageSettings)    \
    X(SyncImagesSettings)   \
    X(ResizeImage)          \
    X(ResampleImage)        \
    X(SampleImage)          \
    X(ThumbnailImage)       \
    X(RotateImage)          \
    X(DistortImage)         \
    X(DistortResizeImage)   \
    X(AffineTransformImage) \
    X(DeskewImage)          \
    X(LiquidRescaleImage)   \
    X(MorphImages)          \
    X(PolaroidImage)        \
    X(PreviewImage)         \
    X(SketchImage)          \
    X(MontageImageList)     \
    X(MontageImages)        \
    X(DrawImage)            \
    X(ReadImage)            \
    X(ReadImages)           \
    X(BlobToImage)          \
    X(WriteImage)           \
    X(WriteImages)          \
    X(ImageToBlob)          \
    X(ImagesToBlob)

/* Those it only calls. */
#define L2_CALLED(X)          \
    X(AcquireExceptionInfo)   \
    X(AcquireImage)           \
    X(AcquireImageInfo)       \
    X(AppendImageToList)      \
    X(CatchException)         \
    X(CloneImageInfo)         \
    X(DeleteImageArtifact)    \
    X(DeleteImageOption)      \
    X(DestroyExceptionInfo)   \
    X(DestroyImageInfo)       \
    X(DestroyImageList)       \
    X(GetFirstImageInList)    \
    X(GetImageArtifact)       \
    X(GetImageOption)         \
    X(GetImagePixelCacheType) \
    X(GetMagickFeatures)      \
    X(GetMagickInfo)          \
    X(GetMagickQuantumDepth)  \
    X(GetNextImageInList)     \
    X(GetNextToken)           \
    X(InheritException)       \
    X(LogMagickEvent)         \
    X(ParseAbsoluteGeometry)  \
    X(ParseRegionGeometry)    \
    X(SetImageArtifact)       \
    X(SetImageInfo)           \
    X(ThrowMagickException)

#define L2_SYMBOL_NUMBER(name) L2_SYMBOL_##name,
typedef enum l2_symbol {
    L2_HOOKED(L2_SYMBOL_NUMBER) L2_SYMBOL_COUNT
} l2_symbol;

typedef void l2_any_function(void);

/* Where a call to `symbol` from the code at `caller` should go: to its handler if it was meant for
 * MagickCore 7, and otherwise to whatever it was meant for. Never NULL. */
l2_any_function *l2_route(l2_symbol symbol, const void *caller);

#endif
