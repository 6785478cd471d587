from gauss_tutor.cli import main

main()
