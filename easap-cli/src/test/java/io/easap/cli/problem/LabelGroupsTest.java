package io.easap.cli.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.easap.api.Matrix;
import io.easap.cli.Workspace;
import io.easap.io.result.SavedFit;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabelGroupsTest {
    private static final String PAIR = "rank = 1\n[[data]]\nfile = 'a.csv'\n[[data]]\nfile = 'b.csv'\n";
    private static final String EQUAL = "[[coupling]]\ntype = 'equal'\nbetween = ['a:1', 'b:1']\n";

    private Workspace work;

    /** Each row is a multiple of the others: ann 1, bob 2, cy 3, and one more, 5. */
    @BeforeEach
    void prepare(@TempDir Path folder) {
        work = new Workspace(folder);
        work.write("a.csv", "who,p,q\nann,1,2\nbob,2,4\ncy,3,6\n");
        work.write("b.csv", "who,r,s\ncy,9,3\nann,3,1\nbob,6,2\n");
        work.write("c.csv", "who,t,u\n=<b>,5,10\nbob,2,4\n");
    }

    @Test
    void aChainIsBroughtIntoOneOrder() {
        String chain = PAIR + "[[data]]\nfile = 'c.csv'\n" + EQUAL + EQUAL.replace("a:1", "c:1");
        assertThat(work.fit(chain, "out").finishes().err()).contains("b:1 was put into the order");
        SavedFit fit = SavedFit.load(work.path("out"));
        for (String name : fit.names()) {
            Matrix factor = fit.factors(name).get(0);
            factor.scale(1 / factor.get(0, 0));
            assertThat(fit.labels(name, 0)).contains(List.of("ann", "bob", "cy", "=<b>"));
            assertThat(factor.values()).containsExactly(new double[] {1, 2, 3, 5}, within(1e-3));
        }
        assertThat(work.path("out/b.1.csv"))
                .content()
                .startsWith("\"who\",\"component 1\"")
                .contains("\"ann\",", "'=<b>");
        assertThat(work.path("out/report.html")).content().contains("ann").doesNotContain("=<b>");
    }

    @Test
    void positionsCanBeAskedFor() {
        SavedFit fit = work.result(PAIR + EQUAL + "match = 'position'", "out");
        assertThat(fit.labels("b", 0)).contains(List.of("cy", "ann", "bob"));
        assertThat(fit.explained("a") + fit.explained("b")).isLessThan(1.9);
        work.fit(PAIR + EQUAL.replace(":1", ":2"), "other").isRefused("none in common", "match = \"position\"");
    }

    @Test
    void aModeThatIsKnownByPositionKeepsItsOrder() {
        work.write("n.csv", "3,3\n1,1\n2,2\n");
        String problem = PAIR + "[[data]]\nfile = 'n.csv'\n" + EQUAL + EQUAL.replace("a:1", "n:1");
        SavedFit fit = work.result(problem, "out");
        assertThat(fit.labels("a", 0)).contains(List.of("cy", "ann", "bob"));
        assertThat(fit.objective()).isLessThan(1e-6);
        work.write("a.csv", "who,p,q\nann,1,2\ndee,2,4\n");
        work.fit(problem, "other").isRefused("b:1 is coupled by position");
    }

    @Test
    void aStartFollowsItsLabels() {
        work.write("start.csv", "who,c\nbob,2\ncy,3\nann,1\n");
        String problem = PAIR + "start = {1 = 'start.csv'}\nfixed = 1\n" + EQUAL;
        assertThat(work.result(problem, "out").factors("b").get(0).values()).containsExactly(1, 2, 3);
        String alone = "rank = 1\n[[data]]\nfile = 'b.csv'\nstart = 'out'\nfixed = 1";
        assertThat(work.result(alone, "alone").factors("b").get(0).values()).containsExactly(3, 1, 2);
        work.save("start.npy", work.draw(3, 1));
        work.fit(problem.replace("start.csv", "start.npy"), "other").isRefused("start of b:1", "needs labels");
    }

    @Test
    void aMaskFollowsItsLabels() {
        work.write("a.csv", "who,p,q\nann,1,99\nbob,2,4\ncy,3,6\n");
        work.write("mask.csv", "who,q,p\ncy,1,1\nbob,1,1\nann,0,1\n");
        assertThat(work.result("rank = 1\n[[data]]\nfile = 'a.csv'\nmask = 'mask.csv'", "out")
                        .objective())
                .isLessThan(1e-6);
    }

    @Test
    void numberedSamplesOfALongTableAreLabelsToo() {
        work.write("a.csv", "sample,gene,value\n1,p,1\n1,q,2\n2,p,2\n2,q,4\n3,p,3\n3,q,6\n");
        work.write("b.csv", "sample,r,s\n3,9,3\n1,3,1\n2,6,2\n");

        assertThat(work.result(PAIR + EQUAL, "out").objective()).isLessThan(1e-6);
    }

    @Test
    void labelsOnOneSideAloneAreNoted() {
        work.write("b.csv", "3,3\n1,1\n2,2\n");

        assertThat(work.fit(PAIR + EQUAL, "out").finishes().err()).contains("only a:1 has labels");
    }

    @Test
    void aMapFollowsItsLabels() {
        String problem = PAIR + EQUAL + "map = 'map.csv'";
        work.write("map.csv", "who,ann,bob,cy\nbob,0,1,0\ncy,0,0,1\nann,1,0,0\n");
        assertThat(work.result(problem, "out").objective()).isLessThan(1e-6);

        work.write("map.csv", "who,V1,V2,V3\nann,0,1,0\nbob,0,0,1\ncy,1,0,0\n");
        assertThat(work.fit(problem, "unlike").finishes().err()).contains("columns have none of the labels of b:1");
        assertThat(SavedFit.load(work.path("unlike")).objective()).isLessThan(1e-6);

        work.write("map.csv", "who,ann,bob,cy\nbob,0,1,0\ndee,0,0,1\nann,1,0,0\n");
        work.fit(problem, "other").isRefused("coupling 1", "\"cy\" of a:1 is missing from the map's rows");
    }
}
