package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What came of {@link Mistakes#attempt}: a part of a definition, or nothing if a mistake stood in the way. */
@Internal
public final class Part<T> {
    private final Mistakes mistakes;
    private final @Nullable T value;
    private final boolean flawed;

    Part(Mistakes mistakes, @Nullable T value, boolean flawed) {
        this.mistakes = mistakes;
        this.value = value;
        this.flawed = flawed;
    }

    /** For what cannot go on without it. If it failed, this ends the caller's attempt without blaming that. */
    public T get() {
        if (value == null) {
            throw mistakes.known();
        }
        return value;
    }

    /** For what can go on without it. */
    public Optional<T> optional() {
        return Optional.ofNullable(value);
    }

    public T orElse(T standIn) {
        return value == null ? standIn : value;
    }

    /** Whether a mistake was met in it, even one that it got past. */
    public boolean isFlawed() {
        return flawed;
    }

    /** For a part that was read, but must not be used. */
    Part<T> failed() {
        return new Part<>(mistakes, null, true);
    }
}
