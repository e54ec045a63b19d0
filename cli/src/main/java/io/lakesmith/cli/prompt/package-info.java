/** The verb sql without a query: a prompt on a terminal, and statements from a pipe. */
package io.lakesmith.cli.prompt;
