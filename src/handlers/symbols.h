/* The MagickCore functions that the handlers know. */
#ifndef L2_SYMBOLS_H
#define L2_SYMBOLS_H

/* The functions whose calls come here, each to a handler named l2_handle_<function>. */
#define L2_HANDLED(X)           \
    X(ResizeImage)              \
    X(SampleImage)              \
    X(ScaleImage)               \
    X(ThumbnailImage)           \
    X(RotateImage)              \
    X(DistortImage)             \
    X(BlurImage)                \
    X(GaussianBlurImage)        \
    X(SharpenImage)             \
    X(UnsharpMaskImage)         \
    X(FlipImage)                \
    X(FlopImage)                \
    X(TransposeImage)           \
    X(TransverseImage)          \
    X(IntegralRotateImage)      \
    X(TransformImageColorspace) \
    X(ParseCommandOption)       \
    X(CommandOptionToMnemonic)  \
    X(ListCommandOptions)       \
    X(SetImageOption)           \
    X(DefineImageOption)        \
    X(DeleteImageOption)        \
    X(RemoveImageOption)        \
    X(SyncImageSettings)        \
    X(SyncImagesSettings)       \
    X(ResampleImage)            \
    X(DistortResizeImage)       \
    X(AffineTransformImage)     \
    X(AutoOrientImage)          \
    X(AdaptiveResizeImage)      \
    X(InterpolativeResizeImage) \
    X(EvaluateImage)            \
    X(GammaImage)               \
    X(ShearImage)               \
    X(AcquireResampleFilter)    \
    X(SetResampleFilter)        \
    X(CompositeImage)           \
    X(DeskewImage)              \
    X(LiquidRescaleImage)       \
    X(MorphImages)              \
    X(PolaroidImage)            \
    X(PreviewImage)             \
    X(SketchImage)              \
    X(MontageImageList)         \
    X(MontageImages)            \
    X(DrawImage)                \
    X(AcquireAlignedMemory)     \
    X(InvokeDynamicImageFilter) \
    X(ExpandFilenames)          \
    X(ReadImage)                \
    X(ReadImages)               \
    X(BlobToImage)              \
    X(WriteImage)               \
    X(WriteImages)              \
    X(ImageToBlob)              \
    X(ImagesToBlob)

/* The functions that the handlers only call. */
#define L2_CALLED(X)          \
    X(AcquireExceptionInfo)   \
    X(AcquireImage)           \
    X(AcquireImageInfo)       \
    X(AppendImageToList)      \
    X(CatchException)         \
    X(CloneImage)             \
    X(CloneImageInfo)         \
    X(DeleteImageArtifact)    \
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
    X(GetMagickVersion)       \
    X(GetNextImageInList)     \
    X(GetNextToken)           \
    X(GetPathComponent)       \
    X(InheritException)       \
    X(IsCommandOption)        \
    X(IsRightsAuthorized)     \
    X(LogMagickEvent)         \
    X(ParseAbsoluteGeometry)  \
    X(ParseRegionGeometry)    \
    X(SetImageArtifact)       \
    X(SetImageInfo)           \
    X(ThrowMagickException)

#endif
