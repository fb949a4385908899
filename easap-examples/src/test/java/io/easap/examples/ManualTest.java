package io.easap.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final String FROM = "<!-- from: src/main/java/A.java -->\n";

    @TempDir
    private Path folder;

    static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>();
        for (Path place : List.of(ROOT, ROOT.resolve("docs"))) {
            try (Stream<Path> files = Files.list(place)) {
                files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
            }
        }
        return pages;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void javaBlocksAreInTheirSourceFilesAndLinksResolve(Path page) throws IOException {
        assertThat(Manual.faults(ROOT, page)).as(page.toString()).isEmpty();
    }

    @Test
    void theManualNamesEveryExample() throws IOException {
        assertThat(Files.readString(ROOT.resolve("docs/examples.md")))
                .contains(Example.ALL.stream()
                        .map(example -> "`" + example.name() + "`")
                        .toList());
    }

    @Test
    void indentationAndMarkedGapsAreAllowed() throws IOException {
        assertThat(faults(FROM + "```java\none();\n// ...\nthree();\n```\n")).isEmpty();
        assertThat(faults("# The `ℓp` term\n[here](#the-ℓp-term) and [there](src/main/java/A.java)"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```java\none();\n```",
                "<!-- from: src/main/java/B.java -->\n```java\none();\n```",
                FROM + "```java\nfour();\n```",
                FROM + "```java\none();\nthree();\n```",
                FROM + "```java\nthree();\n// ...\none();\n```",
                "[gone](gone.md)",
                "![gone](gone.png)",
                "# One\n[gone](page.md#two)"
            })
    void rotIsFound(String markdown) throws IOException {
        assertThat(faults(markdown)).hasSize(1);
    }

    private List<String> faults(String markdown) throws IOException {
        Path sources = Files.createDirectories(folder.resolve("src/main/java"));
        Files.writeString(sources.resolve("A.java"), "    one();\n    two();\n\n    three();\n");
        return Manual.faults(folder, Files.writeString(folder.resolve("page.md"), markdown));
    }
}
