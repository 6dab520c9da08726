package darknode.node.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QrCodeTest {
    @Test
    void aScannerReadsWhatADarkTerminalShows() throws Exception {
        String uri = "bitcoin:2N2JD6wb56AfK4tfmM6PwdVmoYk2dCKf4Br";
        List<String> lines = QrCode.of(uri).lines().toList();
        int scale = 4;
        int width = scale * lines.getFirst().length();
        int[] pixels = IntStream.range(0, width * width)
                .map(pixel -> {
                    int row = pixel / width / scale;
                    char shown = lines.get(row / 2).charAt(pixel % width / scale);
                    return shown == '\u2588' || shown == (row % 2 == 0 ? '\u2580' : '\u2584') ? 0xffffff : 0;
                })
                .toArray();

        assertThat(new QRCodeReader()
                        .decode(new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(width, width, pixels))))
                        .getText())
                .isEqualTo(uri);
    }
}
