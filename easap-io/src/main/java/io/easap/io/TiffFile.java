package io.easap.io;

import io.easap.io.internal.binary.Heap;
import io.easap.io.internal.binary.Shapes;
import io.easap.io.internal.text.Numerals;
import io.easap.io.internal.tiff.TiffBlocks;
import io.easap.io.internal.tiff.TiffPage;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A TIFF or GeoTIFF image. Pages of one band and one size are the bands of one image; others are named by number. */
final class TiffFile implements OpenFile {
    private static final int GDAL_METADATA = 42112;
    private static final int GDAL_NO_DATA = 42113;

    private final Path file;
    private final ReadOptions options;
    private final Map<ArrayEntry, List<TiffPage>> images = new LinkedHashMap<>();

    TiffFile(Path file, ReadOptions options) throws IOException {
        this.file = file;
        this.options = options;
        List<TiffPage> pages = TiffPage.readAll(file);
        List<Long> first = pages.get(0).shape();
        if (pages.size() == 1
                || (first.get(2) == 1
                        && pages.stream().allMatch(page -> page.shape().equals(first)))) {
            add("", pages);
        } else {
            for (int page = 0; page < pages.size(); page++) {
                add("page" + (page + 1), pages.subList(page, page + 1));
            }
        }
    }

    private void add(String name, List<TiffPage> pages) {
        List<Long> page = pages.get(0).shape();
        List<Long> shape = List.of(page.get(0), page.get(1), page.get(2) * pages.size());
        Optional<String> problem = pages.stream()
                .flatMap(each -> each.problem().stream())
                .findFirst()
                .or(() -> Shapes.problem(shape));
        images.put(new ArrayEntry(name, shape, pages.get(0).typeName(), false, problem), pages);
    }

    @Override
    public FileListing listing() {
        return new FileListing("TIFF", List.copyOf(images.keySet()));
    }

    @Override
    public LabelledArray read(ArrayEntry entry) throws IOException {
        List<TiffPage> pages = Objects.requireNonNull(images.get(entry));
        TiffPage first = pages.get(0);
        Optional<Double> marker = first.text(GDAL_NO_DATA)
                .filter(text -> Numerals.kind(text) != Numerals.Kind.TEXT)
                .map(text -> first.elementType().orElseThrow().asStored(Numerals.parse(text, '.')));
        LabelledArray image =
                LabelledArray.wrap(values(entry, pages, marker.orElse(0.0)), Shapes.lengths(entry.shape()));
        if (pages.size() > 1) {
            image = image.noting("The " + pages.size() + " pages of the file were taken as bands.");
        }
        if (marker.isPresent()) {
            image = NoData.apply(image, marker.get(), options);
        }
        return GeoKeys.attach(withBandItems(image, first.text(GDAL_METADATA).orElse("")), first);
    }

    private double[] values(ArrayEntry entry, List<TiffPage> pages, double absent) throws IOException {
        long size = Files.size(file);
        List<TiffBlocks> layouts =
                pages.stream().map(page -> new TiffBlocks(page, size)).toList();
        double[] values = Heap.allocate(entry.shape());
        Arrays.fill(values, absent);
        try (FileChannel channel = FileChannel.open(file)) {
            for (int page = 0; page < layouts.size(); page++) {
                layouts.get(page).read(channel, values, values.length / layouts.size() * page);
            }
        }
        return values;
    }

    private static LabelledArray withBandItems(LabelledArray image, String metadata) {
        double[] centres = bandItems(metadata, "wavelength").stream()
                .filter(text -> Numerals.kind(text) != Numerals.Kind.TEXT)
                .mapToDouble(text -> Numerals.parse(text, '.'))
                .toArray();
        String units =
                bandItems(metadata, "wavelength_units").stream().findFirst().orElse("");
        LabelledArray described = Wavelengths.attach(image, centres, units);
        return bandItems(metadata, "scale").isEmpty()
                ? described
                : described.noting("The numbers are as stored: the scale and offset of the bands were not applied.");
    }

    /** Returns the values of one item of GDAL's metadata, which lists them band by band. */
    private static List<String> bandItems(String metadata, String name) {
        Matcher items = Pattern.compile("(?i)<Item name=\"" + name + "\" sample=[^<>]*>([^<]*)<")
                .matcher(metadata);
        return items.results().map(item -> item.group(1).strip()).toList();
    }
}
