package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Collects the mistakes of a definition, each once. Code that reads a definition just throws, and its caller makes an
 * {@link #attempt} of each part that can be judged by itself. Two rules keep a mistake from being told again in its
 * consequences: whoever needs a {@link Part} that failed fails too, with nothing new to tell, and what an attempt
 * throws after it has noted a mistake is dropped, as it may come from a default that stood in for the wrong value.
 */
@Internal
public final class Mistakes {
    private static final Comparator<Location> ORDER = Comparator.comparing(
                    (Location place) -> !place.file().equals(YamlDocument.PIPELINE))
            .thenComparing(Location::file)
            .thenComparingInt(Location::line);

    private final Set<Mistake> found = new LinkedHashSet<>();
    /** Counts a mistake again when it is met again. */
    private int notes;

    /** The result of work that notes its mistakes, if it has none. */
    public static <T> T refusing(Function<Mistakes, T> work) {
        Mistakes mistakes = new Mistakes();
        Part<T> result = mistakes.attempt(() -> work.apply(mistakes));
        mistakes.refuse();
        return result.get();
    }

    /** Checks every item, and then throws the mistakes of all. */
    public static <T> void inEach(Iterable<T> items, Consumer<T> check) {
        Mistakes mistakes = new Mistakes();
        items.forEach(item -> mistakes.check(() -> check.accept(item)));
        mistakes.refuse();
    }

    /** Reads one part, and notes its mistakes. Any other failure passes through. */
    public <T> Part<T> attempt(Supplier<T> part) {
        int before = notes;
        try {
            T value = part.get();
            return new Part<>(this, value, notes > before);
        } catch (DefinitionException wrong) {
            if (notes == before) {
                note(wrong);
            }
            return new Part<>(this, null, true);
        }
    }

    /** An attempt with no result. Returns whether it met no mistake. */
    public boolean check(Runnable check) {
        return !attempt(() -> {
                    check.run();
                    return true;
                })
                .isFlawed();
    }

    /** @param wrong any failure but a mistake in a definition is thrown */
    public void note(LakesmithException wrong) {
        if (!(wrong instanceof DefinitionException definition)) {
            throw wrong;
        }
        notes++;
        found.addAll(definition.mistakes());
    }

    public boolean isEmpty() {
        return found.isEmpty();
    }

    /** @throws DefinitionException if there is a mistake */
    public void refuse() {
        if (!isEmpty()) {
            throw known();
        }
    }

    /** All so far, by file and line, with pipeline.yaml first. Thrown within an attempt, it ends that and adds nothing. */
    public DefinitionException known() {
        return new DefinitionException(
                found.stream()
                        .sorted(Comparator.comparing(Mistake::location, ORDER))
                        .toList(),
                null);
    }
}
