package io.lakesmith.cli;

import picocli.CommandLine.Command;

@Command(name = "completion", description = "Prints the script that completes verbs and options in bash and zsh.")
final class CompletionCommand {}
