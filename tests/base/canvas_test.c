#include "base/document/document.h"
#include "support/harness.h"

static const char odd_text[] = "</text><b>&\"\\N}{%_$#Σ⊕";

static Canvas *sample(Pool *pool) {
    Canvas *canvas = canvas_new(pool, 90, 30);
    begin_group(canvas, "part", odd_text);
    draw_box(canvas, (Pen){1.5, 0x102030, LINE_DASHED, 0.25, 0x405060}, (Point){1, 2.5},
             (Point){11.126, 20}, 0);
    draw_text(canvas, (Font){10, .alignment = ALIGN_LEFT}, (Point){20, 10}, odd_text);
    end_group(canvas);
    return canvas;
}

static const char *written(Pool *pool, const Canvas *canvas, const char *format) {
    Text text = text_new(pool);
    write_canvas(&text, canvas, format);
    return text_string(&text);
}

static void expect_within(const char *text, const char *part) {
    expect(strstr(text, part), "%s\nlacks\n%s", text, part);
}

TEST(svg_has_the_geometry_and_keeps_text_as_text) {
    const char *svg = written(pool, sample(pool), "svg");
    expect_within(svg, "viewBox=\"0 0 90 30\"");
    expect_within(
        svg, "d=\"M1,2.5L11.13,2.5L11.13,20L1,20L1,2.5Z\" stroke=\"#102030\" stroke-width=\"1.5\"");
    expect_within(svg, "fill=\"#405060\" fill-opacity=\"0.25\"");
    expect_within(svg, "data-key=\"&lt;/text&gt;&lt;b&gt;&amp;&quot;");
    expect_within(svg, ">&lt;/text&gt;&lt;b&gt;&amp;");
    assert_null(strstr(svg, "<b>"));
}

TEST(tikz_has_the_geometry_and_keeps_text_as_text) {
    const char *tikz = written(pool, sample(pool), "tikz");
    expect_within(tikz, "(1,2.5) -- (11.13,2.5) -- (11.13,20) -- (1,20)");
    expect_within(tikz, "draw={rgb,255:red,16;green,32;blue,48}");
    expect_within(tikz,
                  "\\&\\textquotedbl{}\\textbackslash{}N\\}\\{\\%\\_\\$\\#$\\Sigma$$\\oplus$};");
}

TEST(png_has_two_pixels_to_the_point_whatever_the_text) {
    const char *png = written(pool, sample(pool), "png");
    assert_memory_equal(png + 1, "PNG", 3);
    assert_memory_equal(png + 16, ((const unsigned char[]){0, 0, 0, 180, 0, 0, 0, 60}), 8);
    assert_memory_equal(written(pool, sample(pool), "pdf"), "%PDF", 4);
}

TEST(a_canvas_drawn_on_another_is_moved_and_outlives_its_pool) {
    Canvas *sheet = canvas_new(pool, 0, 0);
    for (int i = 0; i < 2; i++) {
        Pool *scratch = pool_new(pool);
        draw_canvas(sheet, sample(scratch), (Point){100 * i, 5});
        pool_free(scratch);
    }
    const char *svg = written(pool, sheet, "svg");
    expect_within(svg, "viewBox=\"0 0 190 35\"");
    expect_within(svg, "d=\"M1,7.5L");
    expect_within(svg, "d=\"M101,7.5L");
    expect_within(svg, "<text x=\"120\" y=\"18.5\"");
}

TEST(lengths_have_two_decimals_at_most_and_no_negative_zero) {
    static const double lengths[] = {0, -0.004, 1.05, 1.5, -2.999, 12345.678};
    Text text = text_new(pool);
    for (size_t i = 0; i < COUNT_OF(lengths); i++, put_char(&text, ' '))
        put_length(&text, lengths[i]);
    assert_string_equal(text_string(&text), "0 0 1.05 1.5 -3 12345.68 ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(svg_has_the_geometry_and_keeps_text_as_text),
        cmocka_unit_test(tikz_has_the_geometry_and_keeps_text_as_text),
        cmocka_unit_test(png_has_two_pixels_to_the_point_whatever_the_text),
        cmocka_unit_test(a_canvas_drawn_on_another_is_moved_and_outlives_its_pool),
        cmocka_unit_test(lengths_have_two_decimals_at_most_and_no_negative_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
