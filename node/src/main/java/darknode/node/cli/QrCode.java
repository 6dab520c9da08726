package darknode.node.cli;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;

/** A QR code in block characters, two rows to a line. The light modules are drawn, for a dark terminal. */
final class QrCode {
    private static final String BLOCKS = "\u2588\u2584\u2580 ";

    private QrCode() {}

    static String of(String text) {
        BitMatrix dark;
        try {
            dark = new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, 0, 0);
        } catch (WriterException e) {
            throw new IllegalArgumentException("the text is too long for a QR code", e);
        }
        StringBuilder lines = new StringBuilder();
        for (int y = 0; y < dark.getHeight(); y += 2) {
            for (int x = 0; x < dark.getWidth(); x++) {
                boolean below = y + 1 < dark.getHeight() && dark.get(x, y + 1);
                lines.append(BLOCKS.charAt((dark.get(x, y) ? 1 : 0) + (below ? 2 : 0)));
            }
            lines.append('\n');
        }
        return lines.toString();
    }
}
