package io.easap.io.internal.tiff;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import io.easap.api.InputException;
import io.easap.io.internal.binary.ElementType;
import io.easap.io.internal.binary.Shapes;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** The tags of one image in a TIFF or BigTIFF file. */
public final class TiffPage {
    /** The bits of the subfile type that mark an overview and a mask. */
    private static final int DERIVED = 0b101;

    private final Directory tags;
    private final ByteOrder byteOrder;

    private TiffPage(Directory tags, ByteOrder byteOrder) {
        this.tags = tags;
        this.byteOrder = byteOrder;
    }

    /** Returns the images of the file, without their overviews and masks. */
    public static List<TiffPage> readAll(Path file) throws IOException {
        List<TiffPage> pages = new ArrayList<>();
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            CompoundDirectory all = (CompoundDirectory) new TIFFReader().read(in);
            for (int at = 0; at < all.directoryCount(); at++) {
                pages.add(new TiffPage(all.getDirectory(at), in.getByteOrder()));
            }
        } catch (RuntimeException | StackOverflowError e) {
            throw new InputException("its TIFF tags are damaged (" + e.getMessage() + ")", e);
        }
        pages.removeIf(page -> (page.whole(TIFF.TAG_SUBFILE_TYPE, 0) & DERIVED) != 0);
        if (pages.isEmpty()) {
            throw new EOFException();
        }
        return pages;
    }

    ByteOrder byteOrder() {
        return byteOrder;
    }

    /** Returns the numbers of a tag, and none if it is absent. */
    public double[] numbers(int tag) {
        Object value = value(tag).orElse(new int[0]);
        if (value instanceof Number number) {
            return new double[] {number.doubleValue()};
        } else if (!value.getClass().isArray() || value instanceof Object[]) {
            throw new InputException("the TIFF tag " + tag + " holds no numbers: the file is truncated or damaged");
        }
        return IntStream.range(0, Array.getLength(value))
                .mapToDouble(at -> Array.getDouble(value, at))
                .toArray();
    }

    public Optional<String> text(int tag) {
        return value(tag).filter(String.class::isInstance).map(text -> text.toString()
                .strip());
    }

    private Optional<Object> value(int tag) {
        return Optional.ofNullable(tags.getEntryById(tag)).map(Entry::getValue);
    }

    /** Returns the first number of a tag. */
    long whole(int tag, long absent) {
        double[] numbers = numbers(tag);
        return numbers.length == 0 ? absent : (long) numbers[0];
    }

    /** Returns rows × columns × bands. */
    public List<Long> shape() {
        return List.of(
                whole(TIFF.TAG_IMAGE_HEIGHT, 0), whole(TIFF.TAG_IMAGE_WIDTH, 0), whole(TIFF.TAG_SAMPLES_PER_PIXEL, 1));
    }

    /** Returns the type of the samples, if they are real numbers of one size in whole bytes. */
    public Optional<ElementType> elementType() {
        long bits = whole(TIFF.TAG_BITS_PER_SAMPLE, 1);
        long format = whole(TIFF.TAG_SAMPLE_FORMAT, 1);
        boolean uniform =
                Arrays.stream(numbers(TIFF.TAG_BITS_PER_SAMPLE)).distinct().count() == 1;
        return uniform && bits % Byte.SIZE == 0 && format >= 1 && format <= 4
                ? ElementType.of("uifu".charAt((int) format - 1), (int) (bits / Byte.SIZE))
                : Optional.empty();
    }

    public String typeName() {
        return elementType()
                .map(ElementType::toString)
                .orElse(whole(TIFF.TAG_SAMPLE_FORMAT, 1) > 4 ? "complex" : whole(TIFF.TAG_BITS_PER_SAMPLE, 1) + "-bit");
    }

    /** Returns why the pixels cannot be decoded, if they cannot. */
    public Optional<String> problem() {
        long compression = whole(TIFF.TAG_COMPRESSION, 1);
        String remedy = ": convert it, as with gdal_translate -ot Float32 -co COMPRESS=DEFLATE";
        if (typeName().equals("complex")) {
            return Optional.of("its type is complex, and only real numbers are read");
        } else if (elementType().isEmpty()) {
            return Optional.of("its samples are " + typeName() + ", but must all have 8, 16, 32 or 64 bits" + remedy);
        } else if (Compression.of(compression).isEmpty()) {
            return Optional.of("its compression is " + Compression.name(compression)
                    + ", but must be none, LZW, deflate or PackBits" + remedy);
        } else if (whole(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1) == 6) {
            return Optional.of("its colours are stored as YCbCr, not as bands" + remedy);
        }
        return Shapes.problem(shape());
    }
}
