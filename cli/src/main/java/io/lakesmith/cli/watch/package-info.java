/** {@code run --watch}: tells when a pipeline's inputs have changed and are whole, and runs it again in the same process. */
package io.lakesmith.cli.watch;
