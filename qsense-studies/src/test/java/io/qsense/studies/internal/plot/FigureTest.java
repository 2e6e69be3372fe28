package io.qsense.studies.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FigureTest {
    @TempDir
    Path folder;

    @Test
    void theDataHoldBothEndsOfEachBar() {
        Figure figure = new Figure("", "f", "S")
                .logY()
                .measured("S", new double[] {1, 2}, new double[] {4, -1}, new double[] {0.5, 2}, Ink.PLAIN);

        assertThat(figure.csv()).isEqualTo("f,S,S low,S high\n1,4,3.5,4.5\n2,-1,-3,1\n");
    }

    @Test
    void logarithmicAxesSpaceDecadesEvenlyAndSkipWhatIsNotPositive() throws IOException {
        assumeTrue(FigureFiles.canDraw());
        double[] decades = {0, 1, 10, 100};
        Figure figure = new Figure("", "f", "S")
                .logX()
                .logY()
                .measured("", decades, decades, new double[] {0, 0.5, 5, 50}, Ink.MIDPOINT);

        FigureFiles.write(figure, folder, "spectrum");

        BufferedImage image = ImageIO.read(folder.resolve("spectrum.png").toFile());
        int[] inked = IntStream.range(0, image.getWidth())
                .filter(x -> inkIn(image, x) > 30)
                .toArray();
        int[] bars = IntStream.range(0, inked.length)
                .filter(i -> i == 0 || inked[i] > inked[i - 1] + 1)
                .map(i -> inked[i])
                .toArray();
        assertThat(bars).hasSize(3);
        assertThat(bars[2] - bars[1]).isCloseTo(bars[1] - bars[0], within(2));
        assertThat(inkIn(image, bars[2])).isCloseTo(inkIn(image, bars[0]), within(6L));
    }

    private static long inkIn(BufferedImage image, int x) {
        return IntStream.range(0, image.getHeight())
                .map(y -> image.getRGB(x, y))
                .filter(rgb -> (rgb >> 16 & 255) - (rgb & 255) > 60)
                .count();
    }
}
