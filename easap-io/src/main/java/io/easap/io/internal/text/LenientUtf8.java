package io.easap.io.internal.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/**
 * Decodes UTF-8, and takes each byte that is not UTF-8 as Windows-1252. That reads either, and a file pasted from both.
 */
final class LenientUtf8 extends CharsetDecoder {
    private final CharsetDecoder strict = StandardCharsets.UTF_8.newDecoder();
    private final Runnable onFallback;

    LenientUtf8(Runnable onFallback) {
        super(StandardCharsets.UTF_8, 1, 1);
        this.onFallback = onFallback;
        // This is for the first bytes of a character that the end of the file cuts off.
        onMalformedInput(CodingErrorAction.REPLACE);
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        CoderResult result = strict.decode(in, out, false);
        while (result.isError()) {
            if (!out.hasRemaining()) {
                return CoderResult.OVERFLOW;
            }
            out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
            onFallback.run();
            result = strict.decode(in, out, false);
        }
        return result;
    }
}
