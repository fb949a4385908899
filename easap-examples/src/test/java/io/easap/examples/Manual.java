package io.easap.examples;

import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** Finds what has rotted in a Markdown page: Java that is no longer in its source file, and links that lead nowhere. */
final class Manual {
    private static final Pattern FROM = Pattern.compile("<!-- from: (\\S*src/(?:main|test)/java/\\S+\\.java) -->");
    private static final String GAP = "// ...";

    private Manual() {}

    static List<String> faults(Path root, Path page) throws IOException {
        List<String> faults = new ArrayList<>();
        for (Node node : nodes(page)) {
            if (node instanceof FencedCodeBlock block && block.getInfo().startsWith("java")) {
                checkJava(root, block).ifPresent(faults::add);
            } else if (node instanceof Link link) {
                checkLink(page, link.getDestination()).ifPresent(faults::add);
            } else if (node instanceof Image image) {
                checkLink(page, image.getDestination()).ifPresent(faults::add);
            }
        }
        return faults;
    }

    private static Optional<String> checkJava(Path root, FencedCodeBlock block) throws IOException {
        List<String> quoted = lines(block.getLiteral());
        Matcher from = FROM.matcher(
                block.getPrevious() instanceof HtmlBlock html
                        ? html.getLiteral().strip()
                        : "");
        if (!from.matches() || !Files.isRegularFile(root.resolve(from.group(1)))) {
            return Optional.of("no line <!-- from: FILE --> names a compiled file before " + quoted);
        }
        List<String> rest = lines(Files.readString(root.resolve(from.group(1))));
        while (!quoted.isEmpty()) {
            int length = quoted.contains(GAP) ? quoted.indexOf(GAP) : quoted.size();
            int at = Collections.indexOfSubList(rest, quoted.subList(0, length));
            if (at < 0) {
                return Optional.of(from.group(1) + " lacks the lines " + quoted.subList(0, length));
            }
            rest = rest.subList(at + length, rest.size());
            quoted = quoted.subList(Math.min(length + 1, quoted.size()), quoted.size());
        }
        return Optional.empty();
    }

    private static List<String> lines(String code) {
        return code.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    }

    private static Optional<String> checkLink(Path page, String link) throws IOException {
        if (link.matches("[a-z]+:.*")) {
            return Optional.empty();
        }
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        boolean found =
                Files.exists(target) && (parts.length == 1 || anchors(target).contains(parts[1]));
        return found ? Optional.empty() : Optional.of("the link " + link + " leads nowhere");
    }

    private static List<String> anchors(Path page) throws IOException {
        return nodes(page).stream()
                .filter(Heading.class::isInstance)
                .map(heading -> within(heading).map(Manual::words).collect(Collectors.joining()))
                .map(title -> title.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String words(Node node) {
        return node instanceof Text text ? text.getLiteral() : node instanceof Code code ? code.getLiteral() : "";
    }

    private static List<Node> nodes(Path page) throws IOException {
        return within(Parser.builder().build().parse(Files.readString(page))).toList();
    }

    private static Stream<Node> within(Node node) {
        return Stream.concat(
                Stream.of(node),
                Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext)
                        .flatMap(Manual::within));
    }
}
