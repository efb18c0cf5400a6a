#include "volume/ome.h"

#include <string.h>

/* The first child of this name, whatever the prefix of its namespace. Accepts a NULL parent. */
static XMLTreeInfo *child_of(XMLTreeInfo *parent, const char *name)
{
    /* To ImageMagick, a sibling is the first element of another name. */
    XMLTreeInfo *child = parent ? GetXMLTreeChild(parent, NULL) : NULL;
    for (; child; child = GetXMLTreeSibling(child)) {
        const char *tag = GetXMLTreeTag(child), *colon = strchr(tag, ':');
        if (strcmp(colon ? colon + 1 : tag, name) == 0)
            break;
    }
    return child;
}

/* Accepts a NULL element. */
static const char *text_of(XMLTreeInfo *element, const char *attribute, const char *otherwise)
{
    const char *text = element ? GetXMLTreeAttribute(element, attribute) : NULL;
    return text ? text : otherwise;
}

static double number_of(XMLTreeInfo *element, const char *attribute, double otherwise)
{
    const char *text = text_of(element, attribute, NULL);
    return text ? InterpretLocaleValue(text, NULL) : otherwise;
}

/* An attribute's value as an index, or SIZE_MAX if it is not one. */
static size_t index_of(XMLTreeInfo *element, const char *attribute)
{
    return l2_count_from(number_of(element, attribute, 0) + 1) - 1;
}

static l2_place extent_of(XMLTreeInfo *pixels)
{
    /* The red, green and blue of one image count as three in SizeC. */
    const double samples = number_of(child_of(pixels, "Channel"), "SamplesPerPixel", 1);
    return (l2_place){
        .channel = l2_count_from(number_of(pixels, "SizeC", 1) / samples),
        .slice = l2_count_from(number_of(pixels, "SizeZ", 1)),
        .time = l2_count_from(number_of(pixels, "SizeT", 1)),
    };
}

static l2_spacing spacing_of(XMLTreeInfo *pixels, const char *step, const char *unit_attribute)
{
    /* ImageJ would misread the bytes of a micro sign. */
    const char *unit = text_of(pixels, unit_attribute, "micron");
    const double metres = l2_metres_in(unit);
    return l2_spacing_of(number_of(pixels, step, 0), metres == 1e-6    ? "micron"
                                                     : metres == 1e-10 ? "angstrom"
                                                                       : unit);
}

static void read_spacings(l2_volume *volume, XMLTreeInfo *pixels)
{
    volume->spacings[L2_X] = spacing_of(pixels, "PhysicalSizeX", "PhysicalSizeXUnit");
    volume->spacings[L2_Y] = spacing_of(pixels, "PhysicalSizeY", "PhysicalSizeYUnit");
    volume->spacings[L2_Z] = spacing_of(pixels, "PhysicalSizeZ", "PhysicalSizeZUnit");
    volume->interval = l2_spacing_of(number_of(pixels, "TimeIncrement", 0),
                                     text_of(pixels, "TimeIncrementUnit", ""));
    const l2_size size = {l2_count_from(number_of(pixels, "SizeX", 0)),
                          l2_count_from(number_of(pixels, "SizeY", 0))};
    if (size.width && size.height)
        volume->measured = size;
}

static const char *file_of(XMLTreeInfo *data)
{
    return text_of(child_of(data, "UUID"), "FileName", "");
}

static bool has_several_files(XMLTreeInfo *first)
{
    for (XMLTreeInfo *data = first; data; data = GetNextXMLTreeTag(data))
        if (strcmp(file_of(data), file_of(first)) != 0)
            return true;
    return false;
}

/* The first image in the list that was read from this file, or NULL. */
static const Image *find_file(const Image *image, const char *file)
{
    for (; image; image = image->next) {
        const char *slash = strrchr(image->filename, '/');
        if (strcmp(slash ? slash + 1 : image->filename, file) == 0)
            break;
    }
    return image;
}

/* Gives the planes of one TiffData element their images, from `image` on. False if there are too
 * few of either, or a plane has one already. */
static bool place_planes(l2_volume *volume, XMLTreeInfo *data, const Image *image,
                         const char *order)
{
    const l2_place extent = volume->extent;
    const l2_place first = {index_of(data, "FirstC"), index_of(data, "FirstZ"),
                            index_of(data, "FirstT")};
    if (first.channel >= extent.channel || first.slice >= extent.slice || first.time >= extent.time)
        return false;
    size_t plane = l2_index_in(extent, order, first);
    /* By default it has one image if it names one, and otherwise all. Old files say NumPlanes. */
    const double usual = text_of(data, "IFD", NULL) ? 1 : (double)(volume->count - plane);
    const size_t end =
        plane + l2_count_from(number_of(data, "PlaneCount", number_of(data, "NumPlanes", usual)));
    for (; plane < end; plane++, image = image->next) {
        const Image **slot =
            &volume->images[l2_index_of(extent, l2_place_in(extent, order, plane))];
        if (!image || plane >= volume->count || *slot)
            return false;
        *slot = image;
    }
    return true;
}

/* Whether the TiffData elements give every plane an image. */
static bool follow_data(l2_volume *volume, XMLTreeInfo *first, const char *order)
{
    /* A single file is often renamed, so its name is not looked at. */
    const bool goes_by_name = has_several_files(first);
    memset((void *)volume->images, 0, volume->count * sizeof(Image *));
    /* Elements mostly come in the images' order, so each search goes on from the last one's end. */
    const char *file = NULL;
    const Image *image = NULL;
    size_t at = 0;
    for (XMLTreeInfo *data = first; data; data = GetNextXMLTreeTag(data)) {
        const size_t directory = index_of(data, "IFD");
        if (!file || strcmp(file, file_of(data)) != 0 || directory < at) {
            file = file_of(data);
            image = goes_by_name ? find_file(volume->job->image, file) : volume->job->image;
            at = 0;
        }
        for (; image && at < directory; at++)
            image = image->next;
        if (!place_planes(volume, data, image, order))
            return false;
    }
    for (size_t i = 0; i < volume->count; i++)
        if (!volume->images[i])
            return false;
    return true;
}

static l2_reading read_pixels(l2_volume *volume, XMLTreeInfo *image)
{
    XMLTreeInfo *pixels = child_of(image, "Pixels");
    if (!pixels)
        return L2_AMBIGUOUS;
    const l2_place extent = extent_of(pixels);
    /* A further Image is another volume in the same file. */
    if (l2_image_count(extent) != volume->count)
        return GetNextXMLTreeTag(image) ? L2_AMBIGUOUS : l2_mismatch(volume, extent);
    const char *order = text_of(pixels, "DimensionOrder", "XYCZT");
    if (strncmp(order, "XY", 2) != 0 || !l2_is_axis_order(order + 2))
        return L2_AMBIGUOUS;
    l2_arrange(volume, extent, order + 2);
    XMLTreeInfo *data = child_of(pixels, "TiffData");
    if (data && !follow_data(volume, data, order + 2))
        return L2_AMBIGUOUS;
    read_spacings(volume, pixels);
    return L2_FOLLOWED;
}

l2_reading l2_read_ome(l2_volume *volume, const Image *described, const char *description)
{
    (void)described;
    /* This annotation folds a further axis, such as angles or phases, into the depth. */
    if (strstr(description, "ModuloAlongZ"))
        return L2_AMBIGUOUS;
    /* The parser gives what it has read so far, and only warns of the rest. */
    ExceptionInfo *complaints = AcquireExceptionInfo();
    XMLTreeInfo *root = NewXMLTree(description, complaints);
    const l2_reading reading = read_pixels(volume, child_of(root, "Image"));
    if (root)
        DestroyXMLTree(root);
    DestroyExceptionInfo(complaints);
    return reading;
}
