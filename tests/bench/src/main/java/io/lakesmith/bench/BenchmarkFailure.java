package io.lakesmith.bench;

/** A process failed or gave a wrong answer, so its time means nothing. */
final class BenchmarkFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    BenchmarkFailure(String message) {
        super(message);
    }
}
