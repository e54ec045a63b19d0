package io.lakesmith.lake.rows;

import java.util.ArrayList;
import java.util.List;
import scala.collection.JavaConverters;
import scala.collection.Seq;

/** Converts between Java's lists and the sequences of Spark's Scala interfaces. */
public final class Scala {
    private Scala() {}

    public static <T> Seq<T> seq(List<? extends T> list) {
        return JavaConverters.asScalaBuffer(new ArrayList<T>(list)).toList();
    }

    public static <T> List<T> list(Seq<T> seq) {
        return JavaConverters.seqAsJavaList(seq);
    }
}
