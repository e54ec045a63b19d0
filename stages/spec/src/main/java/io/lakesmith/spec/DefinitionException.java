package io.lakesmith.spec;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Mistakes in a pipeline's files. The message has a line for each. */
@Internal
public final class DefinitionException extends LakesmithException {
    private static final long serialVersionUID = 1L;

    private final List<Mistake> mistakes;

    public DefinitionException(Mistake mistake, @Nullable Throwable cause) {
        this(List.of(mistake), cause);
    }

    DefinitionException(List<Mistake> mistakes, @Nullable Throwable cause) {
        super(ExitCode.USAGE, mistakes.stream().map(Mistake::text).collect(Collectors.joining("\n")), cause);
        this.mistakes = mistakes;
    }

    public List<Mistake> mistakes() {
        return mistakes;
    }
}
