<?php
// wordpress.php: makes the sizes that WordPress makes of an upload, photo.jpg, with its own
// image editor. It loads only as much of WordPress as that needs, so there is no database.
define('ABSPATH', '/usr/share/wordpress/');
define('WPINC', 'wp-includes');
define('WP_CONTENT_DIR', ABSPATH . 'wp-content');
foreach (['version', 'default-constants', 'compat', 'load', 'plugin', 'functions', 'formatting', 'class-wp-error', 'shortcodes', 'media',
          'cache', 'class-wp-image-editor', 'class-wp-image-editor-imagick'] as $part) {
    require_once ABSPATH . WPINC . "/$part.php";
}
wp_initial_constants();
wp_cache_init();

$start = microtime(true);
$editor = new WP_Image_Editor_Imagick(getcwd() . '/photo.jpg');
$editor->load();
$made = $editor->multi_resize([
    'medium' => ['width' => 300, 'height' => 300],
    'large' => ['width' => 1024, 'height' => 1024],
    'thumbnail' => ['width' => 150, 'height' => 150, 'crop' => true],
    'medium_large' => ['width' => 768, 'height' => 0],
    '1536x1536' => ['width' => 1536, 'height' => 1536],
    '2048x2048' => ['width' => 2048, 'height' => 2048],
    'scaled' => ['width' => 2560, 'height' => 2560],
]);
printf("%s in %.2f s\n", implode(' ', array_column($made, 'file')), microtime(true) - $start);
