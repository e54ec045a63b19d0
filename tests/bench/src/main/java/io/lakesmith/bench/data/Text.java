package io.lakesmith.bench.data;

import java.util.List;
import java.util.SplittableRandom;

/** Invented names and the spellings of numbers. */
final class Text {
    private static final List<String> STARTS =
            list("Al,Bel,Car,Dun,El,Fair,Glen,Har,Iron,Kings,Lin,Mar,Nor,Oak,Pem,Red,Stan,Thorn,Wes,York");
    private static final List<String> MIDDLES = list(",a,en,ing,er,o,is,ley,mer,an,el,or,in,et,am,ber,ri,sen,ow,ly");
    private static final List<String> ENDS = list(
            "ton,ford,wood,field,dale,burg,mont,view,brook,land,port,wick,ville,more,ridge,haven,crest,gate,well,by");

    private Text() {}

    static List<String> list(String commaSeparated) {
        return List.of(commaSeparated.split(","));
    }

    static <T> T any(List<T> values, SplittableRandom random) {
        return values.get(random.nextInt(values.size()));
    }

    /** A different name for each number below 8,000. */
    static String name(int number) {
        return STARTS.get(number % 20) + MIDDLES.get(number / 400 % 20) + ENDS.get((number / 20 + number) % 20);
    }

    /** 1205 is 12.05. */
    static String hundredths(long count) {
        return count / 100 + (count % 100 < 10 ? ".0" : ".") + count % 100;
    }
}
