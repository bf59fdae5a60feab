import { render } from 'preact';
import { ClusterView } from './cluster/cluster-view.js';
import { RunView } from './run/run-view.js';

const showsCluster = document.body.dataset.shows === 'cluster';
render(showsCluster ? <ClusterView /> : <RunView path="run" resultPath="run/result" />, document.body);
