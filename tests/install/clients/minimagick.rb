# Makes a thumbnail of photo.jpg with MiniMagick, which runs ImageMagick's commands.
require "mini_magick"

start = Time.now
image = MiniMagick::Image.open("photo.jpg")
image.thumbnail("800x600")
image.write("thumbnail.jpg")
printf("%dx%d in %.2f s\n", image.width, image.height, Time.now - start)
