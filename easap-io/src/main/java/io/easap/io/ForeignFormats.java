package io.easap.io;

import io.easap.api.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Names the formats that are mistaken for ours, and says what to do with each. */
final class ForeignFormats {
    private static final List<Map.Entry<String, String>> SIGNS = List.of(
            Map.entry("CDF[\1\2\5]", "netCDF-3: convert it to netCDF-4, as with nccopy -k nc4"),
            Map.entry("\u000E\3\u0013\1", "HDF4: convert it to HDF5 or GeoTIFF"),
            Map.entry("\u0089PNG|ÿØÿ|GIF8[79]a", "a picture for the screen: convert it to TIFF"),
            Map.entry("ÐÏ\u0011à", "a workbook or another office document: save the sheet as CSV"),
            Map.entry("PAR1", "Parquet: export it as CSV"),
            Map.entry("\u0080[\2-\5]", "a Python pickle: save the array with numpy.save"),
            Map.entry("version https://git-lfs", "a Git LFS pointer, not the data: run git lfs pull"),
            Map.entry("(?i)\\s*<(!doctype|html|\\?xml)", "a web page or XML, as a failed download leaves"),
            Map.entry("%%MatrixMarket", "Matrix Market text: save it as a sparse matrix in a MAT file"),
            Map.entry("# Created by Octave", "Octave's text format: save it with -v7"));

    private ForeignFormats() {}

    /** Refuses a file that is not a text of numbers, given its first bytes and what they are as text. */
    static void refuse(Path file, String head, String text, boolean gzipped) {
        for (Map.Entry<String, String> sign : SIGNS) {
            if (head.matches("(?s)(" + sign.getKey() + ").*")) {
                throw new InputException("it is " + sign.getValue());
            }
        }
        if (text.chars().noneMatch(c -> c < '\t' || (c > '\r' && c < ' ' && c != 0x1A))) {
            return;
        } else if (gzipped) {
            throw new InputException("it is gzipped and holds no text: unpack it first");
        } else if (EnviNames.isData(file)) {
            throw new InputException("it is raw data, but there is no ENVI header "
                    + FileName.of(file).stem() + ".hdr beside it");
        } else if (FileName.of(file).extension().equals("mat")) {
            throw new InputException(
                    "it lacks the header of a MAT file, so it is damaged or of version 4: save it with -v7");
        }
        throw new InputException(
                "its content is none of .npy, .npz, MAT, HDF5, ENVI, TIFF or text: it is damaged or of another format");
    }
}
