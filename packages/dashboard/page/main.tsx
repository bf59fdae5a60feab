// The entry point of the dashboard page. It shows a whole cluster or a single run, as the HTML shell says.
import { render } from 'preact';
import { ClusterView } from './cluster/cluster-view.js';
import { RunView } from './run/run-view.js';

const showsCluster = document.body.dataset.shows === 'cluster';
render(showsCluster ? <ClusterView /> : <RunView path="run" resultPath="run/result" />, document.body);
