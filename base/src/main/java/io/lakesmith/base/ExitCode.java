package io.lakesmith.base;

/** How a command ends. The numbers are part of the public interface. */
public enum ExitCode {
    DONE(0),
    /** Storage, Spark or Lakesmith itself failed. Trying again may help. */
    FAULT(1),
    /** The command line or the pipeline's definition is wrong. */
    USAGE(2),
    /** Data was refused or a check failed. */
    REFUSED(3),
    /** Another run holds the pipeline's lock. */
    LOCKED(4);

    private final int number;

    ExitCode(int number) {
        this.number = number;
    }

    public int number() {
        return number;
    }
}
