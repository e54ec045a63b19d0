<?xml version="1.0" encoding="UTF-8"?>
<!-- A client that closes a file sleeps 400 ms if the block is not reported yet. The mini-cluster needs far less. -->
<configuration>
  <property>
    <name>dfs.client.block.write.locateFollowingBlock.initial.delay.ms</name>
    <value>10</value>
  </property>
  <property>
    <name>dfs.client.block.write.locateFollowingBlock.retries</name>
    <value>12</value>
  </property>
</configuration>
